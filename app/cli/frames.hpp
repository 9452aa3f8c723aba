// The frames of an animation: --frames and --fps.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace frusta::cli {

/// In one run: eleven hours at 25 a second.
inline constexpr int max_frames = 1'000'000;

/// Frame numbers, both included.
struct FrameRange {
    int first = 0;
    int last = 0;

    [[nodiscard]] int count() const { return last - first + 1; }

    friend bool operator==(FrameRange, FrameRange) = default;
};

/// "A:B", or "N" for the first N frames. Throws UsageError.
[[nodiscard]] FrameRange parse_frames(std::string_view text);

struct FrameOptions {
    std::optional<FrameRange> range;
    double fps = 25;  ///< a GIF counts in hundredths of a second, so it can keep this rate exactly

    /// The frames asked for, or else one loop of an animation, without the frame that repeats the first.
    [[nodiscard]] FrameRange range_for(double duration) const;
    /// In seconds after --time. It depends on the number alone, so a job can be split.
    [[nodiscard]] double time_of(int frame) const { return frame / fps; }
};

[[nodiscard]] std::vector<Option> frame_options(FrameOptions& frames);

}  // namespace frusta::cli
