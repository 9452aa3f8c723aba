// Infinite lines: from two points to a point and a direction, and from the pieces back to values of t.
#pragma once

#include <optional>
#include <vector>

#include "core/point.hpp"

namespace frusta::clip {

template <class N>
struct Ray {
    Point<N> origin;     ///< w > 0
    Point<N> direction;  ///< w = 0; zero if the two points are one
};

/// For doubles and rationals. Nothing if both points are at infinity.
template <class N>
[[nodiscard]] std::optional<Ray<N>> ray_of(const Segment& line);

/// Finishes the pieces of one line, from `first` on, whose points have w = 1: joins those that meet, and sets
/// their t and their index.
void finish_line(const Segment& line, std::uint32_t index, std::vector<SegmentPiece>& pieces,
                 std::size_t first);

}  // namespace frusta::clip
