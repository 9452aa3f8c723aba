#include "cli/clip/json_lines.hpp"

#include <array>
#include <cmath>
#include <frusta/clip/error.hpp>

namespace frusta::cli {
namespace {

std::string json_point(const ClipPoint& point, int numbers) {
    const std::array all{point.x, point.y, point.z, point.w};
    return json_array(std::span(all).first(numbers), json_number);
}

std::string json_ring(const std::vector<ClipPoint>& ring, int numbers) {
    return json_array(ring, [&](const ClipPoint& point) { return json_point(point, numbers); });
}

std::string json_volume(const VolumeRequest& volume) {
    const std::vector<glm::dvec3>& points = volume.points;
    if (volume.form == VolumeRequest::Form::rect) {
        const std::array sides{points[0].x, points[0].y, points[1].x, points[1].y};
        return JsonObject().add("rect", json_array(sides, json_number)).close();
    }
    const bool is_hull = volume.form == VolumeRequest::Form::hull;
    const auto corner = [is_hull](const glm::dvec3& point) {
        return json_point({point, 1}, is_hull ? 3 : 2);
    };
    return JsonObject().add(is_hull ? "hull" : "polygon", json_array(points, corner)).close();
}

std::string json_piece_point(const ClipPoint& point) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z) ||
        !std::isfinite(point.w)) {
        throw Error("the coordinates overflow the clipper's number format; try :number=exact");
    }
    if (point.w == 0) throw Error("the clipper leaves a point with w = 0, which cannot be divided");
    return json_point(point, 4);
}

std::string json_stretch(double t0, double t1, std::span<const ClipPoint> points) {
    return JsonObject()
        .add("t", json_array(std::array{t0, t1}, json_number))
        .add("points", json_array(points, json_piece_point))
        .close();
}

}  // namespace

JsonObject object_for(const ClipRequest& request) {
    return request.id.empty() ? JsonObject() : JsonObject().add("id", request.id);
}

std::string to_json(const ClipRequest& request, int numbers) {
    const auto ring = [&](const std::vector<ClipPoint>& points) { return json_ring(points, numbers); };
    JsonObject line = object_for(request).add(request.key(), ring(request.points));
    if (!request.holes.empty()) line.add("holes", json_array(request.holes, ring));
    if (request.volume.form != VolumeRequest::Form::frustum) line.add("volume", json_volume(request.volume));
    return line.close();
}

std::string shortened(std::string_view text, std::size_t most) {
    if (text.size() <= most) return std::string(text);
    while (most > 0 && (text[most] & 0xc0) == 0x80) --most;  // not inside a character
    return std::string(text.substr(0, most)) + "...";
}

std::string to_json(std::span<const BarePiece> pieces, int numbers) {
    const auto piece_json = [&](const BarePiece& piece) {
        JsonObject json;
        json.add("points", json_ring(piece.points, numbers));
        return (piece.hole ? json.add("hole", "true") : json).close();
    };
    return JsonObject().add("pieces", json_array(pieces, piece_json)).close();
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
