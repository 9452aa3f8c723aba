// Each worker counts on its own, and the counts are added when the frame is done.
#pragma once

#include <frusta/engine/renderer.hpp>
#include <utility>

#include "pipeline/clip_chain.hpp"

namespace frusta::engine {

[[nodiscard]] inline double in_ms(std::chrono::steady_clock::duration time) {
    return std::chrono::duration<double, std::milli>(time).count();
}

/// Measures one stretch of time after another.
class Stopwatch {
public:
    double lap_ms() {
        const auto previous = std::exchange(last_, std::chrono::steady_clock::now());
        return in_ms(last_ - previous);
    }

private:
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// Counts a primitive by what a clipper made of it. Rejections are not counted: they are what is left over.
inline void count_outcome(PrimitiveStatistics& statistics, bool whole, std::size_t pieces) {
    if (whole) {
        ++statistics.accepted;
    } else if (pieces > 0) {
        ++statistics.cut;
        statistics.pieces += pieces;
    }
}

inline void accumulate(const PrimitiveStatistics& part, const ClipTally& tally, PrimitiveStatistics& total,
                       double& clip_ms) {
    total.submitted += part.submitted;
    total.invalid += part.invalid;
    total.accepted += part.accepted;
    total.cut += part.cut;
    total.rejected += part.submitted - part.invalid - part.accepted - part.cut;
    total.pieces += part.pieces;
    total.clipper += tally.counts;
    clip_ms += in_ms(tally.time);
}

}  // namespace frusta::engine
