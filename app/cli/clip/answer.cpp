#include "cli/clip/answer.hpp"

#include <array>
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

std::string json_stretch(double t0, double t1, std::span<const ClipPoint> points) {
    return JsonObject()
        .add("t", json_array(std::array{t0, t1}, json_number))
        .add("points", json_array(points, json_piece_point))
        .close();
}

}  // namespace

std::string json_pieces(const ClipAnswer& answer) {
    if (answer.is_polyline) {
        return json_array(join_pieces(answer.segments), [](const PolylinePiece& piece) {
            return json_stretch(piece.t0, piece.t1, piece.points);
        });
    }
    if (!answer.segments.empty()) {
        return json_array(answer.segments, [](const SegmentPiece& piece) {
            return json_stretch(piece.t0, piece.t1, std::array{piece.a, piece.b});
        });
    }
    const auto position = [](const PieceVertex& vertex) { return json_piece_point(vertex.position); };
    return json_array(answer.polygons.rings, [&](const Ring& ring) {
        JsonObject piece;
        piece.add("points", json_array(answer.polygons.vertices_of(ring), position));
        if (ring.hole) piece.add("hole", "true");
        return piece.close();
    });
}

}  // namespace frusta::cli
