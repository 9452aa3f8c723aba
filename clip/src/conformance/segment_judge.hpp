// The rules for the pieces of one segment. Each function gives what is wrong, or an empty string.
#pragma once

#include <frusta/clip/registry.hpp>
#include <span>
#include <string>
#include <vector>

#include "core/point.hpp"

namespace frusta::clip {

using SegmentPieces = std::span<const SegmentPiece>;

/// The manual's error bound is this many rounding units, times the volume's reach and the cancellation.
inline constexpr double segment_error_factor = 16;

/// The pieces in both regions by the definition, for any volume: the segment is split at every plane, and
/// each part is tested at its midpoint, in rationals. Mere touches are left out.
[[nodiscard]] std::vector<SegmentPiece> pieces_by_definition(const Volume& volume, const Segment& segment);

/// How much smaller a point of the segment can be, as a 4-vector, than the two terms that it is the sum of.
/// It is 1 to about 2 for ordinary segments, and about d for two ends that are d times the volume's reach
/// away on opposite sides.
[[nodiscard]] double cancellation(const Volume& volume, const Segment& segment);

/// The distance to the boundary; negative outside, and there to the farthest plane of a convex volume.
[[nodiscard]] double depth_in(const Volume::Shape& shape, const Point<double>& p);

/// The largest magnitude of a coordinate within the volume.
[[nodiscard]] double reach_of(const Volume& volume);

/// Finite, with w of one sign that is not zero, and in order of t.
[[nodiscard]] std::string form_fault(SegmentPieces pieces, bool is_line);

/// Within `tolerance` of the volume.
[[nodiscard]] std::string containment_fault(const Volume& volume, SegmentPieces pieces, double tolerance);

/// Each end is the point of the segment at its t, within a share `error` of the terms' size.
[[nodiscard]] std::string parameter_fault(const Volume& volume, const Segment& segment, SegmentPieces pieces,
                                          double error);

/// Every point of `truth` that is deeper in the volume than `tolerance` is within `tolerance` of a piece.
[[nodiscard]] std::string coverage_fault(const Volume& volume, SegmentPieces truth, SegmentPieces pieces,
                                         double tolerance);

/// The same t and points, to the last digit, once touches are left out.
[[nodiscard]] std::string equality_fault(SegmentPieces expected, SegmentPieces pieces);

}  // namespace frusta::clip
