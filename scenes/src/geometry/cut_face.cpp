// Triangles from a face: a fan if it is convex, and otherwise those of the clippers' triangulator.
#include <algorithm>
#include <cmath>
#include <frusta/clip/clip.hpp>
#include <frusta/clip/error.hpp>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "geometry/surface.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

double turn_of(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The face as seen along the axis nearest its normal, counter-clockwise. It is empty if the face reaches
/// infinity, and so has no such view.
std::vector<glm::dvec2> flatten_face(std::span<const glm::dvec4> positions,
                                     std::span<const std::uint32_t> face) {
    const glm::dvec4& first = positions[face[0]];
    const auto offset = [&](std::uint32_t vertex) {
        return glm::dvec3(positions[vertex]) / positions[vertex].w - glm::dvec3(first) / first.w;
    };
    glm::dvec3 normal(0);
    for (std::size_t i = 1; i < face.size(); ++i) {
        if (!(positions[face[i]].w * first.w > 0)) return {};
        normal += glm::cross(offset(face[i - 1]), offset(face[i]));
    }
    const glm::dvec3 size = glm::abs(normal);
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    std::vector<glm::dvec2> points;
    points.reserve(face.size());
    for (const std::uint32_t vertex : face) {
        const glm::dvec3 p = offset(vertex);
        if (!std::isfinite(p.x + p.y + p.z)) return {};
        points.emplace_back(p[(axis + 1) % 3], normal[axis] < 0 ? -p[(axis + 2) % 3] : p[(axis + 2) % 3]);
    }
    return points;
}

bool has_dent(const std::vector<glm::dvec2>& points) {
    const std::size_t count = points.size();
    for (std::size_t i = 0; i < count; ++i) {
        // A repeated point would hide the turn there.
        const glm::dvec2& next = points[(i + 1) % count];
        if (points[i] == next || turn_of(points[i], next, points[(i + 2) % count]) < 0) return true;
    }
    return false;
}

}  // namespace

void cut_face(std::span<const glm::dvec4> positions, std::span<const std::uint32_t> face,
              std::vector<glm::uvec3>& triangles) {
    if (face.size() > 3) {
        const std::vector<glm::dvec2> points = flatten_face(positions, face);
        if (has_dent(points)) {
            if (face.size() > max_concave_corners) {
                throw Error("a concave face has " + std::to_string(face.size()) + " corners; the limit is " +
                            std::to_string(max_concave_corners));
            }
            const std::vector<glm::uvec3> tiles = tile_outline(points);
            for (const glm::uvec3& tile : tiles)
                triangles.emplace_back(face[tile.x], face[tile.y], face[tile.z]);
            if (!tiles.empty()) return;  // a face that crosses itself has none
        }
    }
    for (std::size_t i = 2; i < face.size(); ++i) triangles.emplace_back(face[0], face[i - 1], face[i]);
}

}  // namespace frusta::scenes
