#include "trace/request.hpp"

#include <array>
#include <glm/common.hpp>

namespace frusta::explain {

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

}  // namespace frusta::explain
