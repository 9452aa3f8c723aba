// One output line of `frusta clip`.
#pragma once

#include <frusta/clip/clip.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace frusta::cli {

/// It has pieces of segments or of a polygon.
struct ClipAnswer {
    std::vector<SegmentPiece> segments;
    PolygonPieces polygons;
    bool is_polyline = false;  ///< then the pieces of segments are to be joined
};

/// The array under "pieces". Throws Error if a point is not finite or has w = 0, as when a number format
/// overflows.
[[nodiscard]] std::string json_pieces(const ClipAnswer& answer);

}  // namespace frusta::cli
