// Smooth edges: the picture is drawn once for each sample of a pixel, and the pictures are averaged.
#pragma once

#include <array>
#include <cstdint>
#include <frusta/raster/image.hpp>
#include <glm/vec2.hpp>

#include "raster/workers.hpp"

namespace frusta::raster {

/// In subpixels from a pixel's centre. No two share a row or a column, so an edge that is nearly level or
/// upright gets all five shades.
inline constexpr std::array<glm::ivec2, 4> rotated_grid{{{-32, -96}, {96, -32}, {-96, 32}, {32, 96}}};

class SampleMean {
public:
    /// Takes the picture of sample `number` of the grid. The last one completes `image`.
    void add(std::size_t number, const Image& picture, Workers& workers);
    [[nodiscard]] Image& image() { return mean_; }

private:
    Grid<std::uint16_t> sums_;  ///< four channels a pixel
    Image mean_;
};

}  // namespace frusta::raster
