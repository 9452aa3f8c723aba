#include "pipeline/passes.hpp"

#include <frusta/clip/error.hpp>

namespace frusta::engine {
namespace {

/// Each takes all the blended primitives through the geometry again.
constexpr int most_tries_at_blending = 64;

}  // namespace

void Passes::draw(const raster::Canvas& canvas) {
    try {
        if (!draw_in_parallel(canvas)) draw_in_small_steps(canvas);
    } catch (const raster::TooMuchWork& refusal) {
        throw Error("the frame would pass the limit of " + std::to_string(refusal.limit) +
                    " pixels drawn, overlaps included; try a smaller size, thinner lines or fewer objects");
    }
    if (is_reported) statistics.fragments = rasterizer.fragments();
}

void Passes::begin(const raster::Canvas& canvas) {
    rasterizer.begin_frame(canvas, 16 * draws.shared_corners);
    geometry.begin_frame(frame);
}

bool Passes::draw_in_parallel(const raster::Canvas& canvas) {
    begin(canvas);
    std::atomic<std::size_t> next_job = 0;
    for (bool last_pass = false; !last_pass;) {
        if (!bin_in_parallel(next_job)) return false;
        last_pass = next_job >= draws.jobs.size();
        scan_convert(last_pass);
    }
    if (is_reported) geometry.add_to(statistics);
    return true;
}

/// One worker bins, so that a pass can end within a job.
void Passes::draw_in_small_steps(raster::Canvas canvas) {
    canvas.keeps_depth = true;
    begin(canvas);
    rasterizer.bin_alone([this] {
        if (rasterizer.is_full()) scan_convert(false);
    });
    bin_alone(0, draws.first_blended_job);
    scan_convert(false);
    // Blended jobs have outlines, which are opaque. This also counts their primitives, once.
    rasterizer.confine({}, true);
    bin_alone(draws.first_blended_job, draws.jobs.size());
    scan_convert(true);
    if (is_reported) geometry.add_to(statistics);
    rasterizer.bin_alone(nullptr);
    draw_blended_in_parts(canvas.scissor);
}

/// Those that share a pixel must be sorted together, so it is the picture that is halved until they fit.
void Passes::draw_blended_in_parts(const raster::PixelRect& scissor) {
    std::vector<raster::PixelRect> parts{scissor};
    for (int tries = 0; !parts.empty(); ++tries) {
        if (tries == most_tries_at_blending)
            throw Error("too many blended primitives overlap to be sorted; try fewer");
        const auto [left, top, right, bottom] = parts.back();
        rasterizer.confine(parts.back(), false);
        parts.pop_back();
        std::atomic<std::size_t> next_job = draws.first_blended_job;
        if (bin_in_parallel(next_job)) {
            scan_convert(false);
        } else if (right - left > bottom - top) {
            parts.insert(parts.end(),
                         {{left, top, (left + right) / 2, bottom}, {(left + right) / 2, top, right, bottom}});
        } else {
            parts.insert(parts.end(),
                         {{left, top, right, (top + bottom) / 2}, {left, (top + bottom) / 2, right, bottom}});
        }
    }
}

bool Passes::bin_in_parallel(std::atomic<std::size_t>& next_job) {
    std::atomic<bool> overflowed = false;
    workers.run([&](int worker) {
        try {
            // Once a blended job is taken, all the rest must follow.
            while (!overflowed && (!rasterizer.is_full() || next_job > draws.first_blended_job)) {
                const std::size_t job = next_job++;
                if (job >= draws.jobs.size()) break;
                bin(job, worker);
            }
        } catch (const raster::BinsOverflow&) {
            overflowed = true;
        }
    });
    return !overflowed;
}

void Passes::bin_alone(std::size_t first_job, std::size_t end_job) {
    for (std::size_t job = first_job; job < end_job; ++job) {
        rasterizer.binner(0).make_room();
        bin(job, 0);
    }
}

void Passes::bin(std::size_t job, int worker) {
    rasterizer.binner(worker).begin_job(static_cast<std::uint32_t>(job));
    geometry.run(draws.jobs[job], draws, frame, worker);
}

void Passes::scan_convert(bool last_pass) {
    statistics.geometry_ms += stopwatch.lap_ms();
    rasterizer.scan_convert(last_pass);
    statistics.scan_ms += stopwatch.lap_ms();
}

}  // namespace frusta::engine
