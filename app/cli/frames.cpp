#include "cli/frames.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>

#include "cli/values.hpp"

namespace frusta::cli {

FrameRange parse_frames(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) return {0, parse_integer(text, 1, max_frames) - 1};
    const FrameRange range{parse_integer(text.substr(0, colon), 0, max_frames - 1),
                           parse_integer(text.substr(colon + 1), 0, max_frames - 1)};
    if (range.last < range.first) throw UsageError(fmt::format("'{}' ends before it starts", text));
    return range;
}

FrameRange FrameOptions::range_for(double duration) const {
    if (range) return *range;
    const double count = std::max(1.0, std::round(duration * fps));
    if (count > max_frames) {
        throw Error(
            fmt::format("a duration of {} s is {} frames, and the limit is {}; choose some with --frames",
                        duration, count, max_frames));
    }
    return {0, static_cast<int>(count) - 1};
}

std::vector<Option> frame_options(FrameOptions& frames) {
    return {{"--frames", "A:B", "frames A to B, both included and counted from 0; or N, for the first N",
             [&frames](const std::string& text) { frames.range = parse_frames(text); }},
            {"--fps", "RATE", "frames a second (default 25); frame n shows the time n / RATE after --time",
             [&frames](const std::string& text) { frames.fps = parse_number(text, 0.01, 1000); }}};
}

}  // namespace frusta::cli
