#include "cli/clip/request.hpp"

#include <array>
#include <glm/common.hpp>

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

}  // namespace

Volume VolumeRequest::build() const {
    switch (form) {
        case Form::rect: return Volume::rect(points[0], points[1]);
        case Form::polygon: return Volume::window(std::vector<glm::dvec2>(points.begin(), points.end()));
        case Form::hull: return Volume::hull(points);
        case Form::frustum: break;
    }
    return Volume::frustum();
}

VolumeRequest VolumeRequest::of(const Volume& volume) {
    if (volume.kind() == VolumeKind::frustum) return {};
    if (volume.kind() == VolumeKind::hull)
        return {Form::hull, {volume.vertices().begin(), volume.vertices().end()}};
    std::vector<glm::dvec3> corners;
    for (const glm::dvec2& corner : volume.corners()) corners.emplace_back(corner, 0);
    if (volume.kind() != VolumeKind::rect) return {Form::polygon, corners};
    return {Form::rect, {glm::min(corners[0], corners[2]), glm::max(corners[0], corners[2])}};
}

const char* ClipRequest::key() const {
    return std::array{"segment", "line", "polygon", "polyline"}.at(static_cast<std::size_t>(form));
}

std::vector<Segment> ClipRequest::segments() const {
    std::vector<Segment> batch;
    for (std::size_t i = 1; i < points.size(); ++i) batch.push_back({points[i - 1], points[i]});
    return batch;
}

Polygons ClipRequest::polygons() const {
    Polygons batch;
    batch.add(points);
    for (const std::vector<ClipPoint>& hole : holes) batch.add_hole(hole);
    return batch;
}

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

}  // namespace frusta::cli
