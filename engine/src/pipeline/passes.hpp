// Takes a frame's jobs through the bins, in as many passes as bounded memory needs. None changes the image.
#pragma once

#include "pipeline/geometry.hpp"
#include "pipeline/statistics.hpp"

namespace frusta::engine {

struct Passes {
    const Frame& frame;
    const DrawList& draws;
    Geometry& geometry;
    raster::Rasterizer& rasterizer;
    raster::Workers& workers;
    Stopwatch& stopwatch;
    Statistics& statistics;  ///< gets the times, and the counts if the picture `is_reported`
    bool is_reported;

    /// Throws Error for a frame that is too much work.
    void draw(const raster::Canvas& canvas);

private:
    void begin(const raster::Canvas& canvas);
    /// Returns false if the bins overflowed: a job was too large, or the blended ones together.
    bool draw_in_parallel(const raster::Canvas& canvas);
    void draw_in_small_steps(raster::Canvas canvas);
    void draw_blended_in_parts(const raster::PixelRect& scissor);

    /// Runs jobs until they end or the bins are full. Returns false if they overflowed.
    bool bin_in_parallel(std::atomic<std::size_t>& next_job);
    void bin_alone(std::size_t first_job, std::size_t end_job);
    void bin(std::size_t job, int worker);
    void scan_convert(bool last_pass);
};

}  // namespace frusta::engine
