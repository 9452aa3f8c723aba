#include "cli/clip/answer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <frusta/clip/error.hpp>

#include "cli/clip/request.hpp"
#include "cli/json_text.hpp"

namespace frusta::cli {
namespace {

std::string json_piece_point(const ClipPoint& point) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z) ||
        !std::isfinite(point.w)) {
        throw Error("the coordinates overflow the clipper's number format; try :number=exact");
    }
    if (point.w == 0) throw Error("the clipper leaves a point with w = 0, which cannot be divided");
    return json_point(point);
}

}  // namespace

std::string json_pieces(const ClipAnswer& answer) {
    if (!answer.segments.empty()) {
        return json_array(answer.segments, [](const SegmentPiece& piece) {
            return fmt::format(R"({{"t": [{}, {}], "points": [{}, {}]}})", json_number(piece.t0),
                               json_number(piece.t1), json_piece_point(piece.a), json_piece_point(piece.b));
        });
    }
    const auto position = [](const PieceVertex& vertex) { return json_piece_point(vertex.position); };
    return json_array(answer.polygons.rings, [&](const Ring& ring) {
        return fmt::format(R"({{"points": {}{}}})", json_array(answer.polygons.vertices_of(ring), position),
                           ring.hole ? R"(, "hole": true)" : "");
    });
}

}  // namespace frusta::cli
