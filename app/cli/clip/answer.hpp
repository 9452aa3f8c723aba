// One output line of `frusta clip`.
#pragma once

#include <frusta/clip/primitives.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace frusta::cli {

/// One of the two is empty.
struct ClipAnswer {
    std::vector<SegmentPiece> segments;
    PolygonPieces polygons;
};

/// The array under "pieces". Throws Error if a point is not finite or has w = 0, as when a number format
/// overflows.
[[nodiscard]] std::string json_pieces(const ClipAnswer& answer);

}  // namespace frusta::cli
