#include "cli/clip/json_lines.hpp"

#include <array>
#include <cmath>
#include <frusta/clip/error.hpp>

namespace frusta::cli {
namespace {

std::string json_ring(const std::vector<ClipPoint>& ring) {
    return json_array(ring, json_point);
}

std::string json_volume(const VolumeRequest& volume) {
    const std::vector<glm::dvec3>& points = volume.points;
    if (volume.form == VolumeRequest::Form::rect) {
        const std::array sides{points[0].x, points[0].y, points[1].x, points[1].y};
        return JsonObject().add("rect", json_array(sides, json_number)).close();
    }
    const bool is_hull = volume.form == VolumeRequest::Form::hull;
    const auto corner = [is_hull](const glm::dvec3& point) {
        const std::array numbers{point.x, point.y, point.z};
        return json_array(std::span(numbers).first(is_hull ? 3 : 2), json_number);
    };
    return JsonObject().add(is_hull ? "hull" : "polygon", json_array(points, corner)).close();
}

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

std::string json_point(const ClipPoint& point) {
    return json_array(std::array{point.x, point.y, point.z, point.w}, json_number);
}

JsonObject object_for(const ClipRequest& request) {
    return request.id.empty() ? JsonObject() : JsonObject().add("id", request.id);
}

std::string to_json(const ClipRequest& request) {
    JsonObject line = object_for(request).add(request.key(), json_ring(request.points));
    if (!request.holes.empty()) line.add("holes", json_array(request.holes, json_ring));
    if (request.volume.form != VolumeRequest::Form::frustum) line.add("volume", json_volume(request.volume));
    return line.close();
}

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
