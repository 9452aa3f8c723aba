// Triangles from a face by cutting ears (Meisters, "Polygons have ears", 1975).
#include <algorithm>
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
        points.emplace_back(p[(axis + 1) % 3], normal[axis] < 0 ? -p[(axis + 2) % 3] : p[(axis + 2) % 3]);
    }
    return points;
}

class EarCutter {
public:
    explicit EarCutter(std::vector<glm::dvec2> points) {
        const std::size_t count = points.size();
        for (std::size_t i = 0; i < count; ++i)
            ring_.push_back({points[i], (i + count - 1) % count, (i + 1) % count});
        for (std::size_t i = 0; i < count; ++i) {
            if (turn_at(i) <= 0) dents_.push_back(i);
        }
        for (std::size_t i = 0; i < count; ++i) ring_[i].is_ear = is_ear(i);
    }

    void cut(std::span<const std::uint32_t> face, std::vector<glm::uvec3>& triangles) {
        std::size_t at = 0;
        for (std::size_t left = ring_.size(); left >= 3; --left) {
            // A face that crosses itself may have no ear; after one lap any corner will do.
            for (std::size_t lap = 0; lap < left && !ring_[at].is_ear; ++lap) at = ring_[at].next;
            Corner& corner = ring_[at];
            triangles.emplace_back(face[corner.previous], face[at], face[corner.next]);
            corner.is_cut = true;
            ring_[corner.previous].next = corner.next;
            ring_[corner.next].previous = corner.previous;
            for (const std::size_t side : {corner.previous, corner.next}) ring_[side].is_ear = is_ear(side);
            at = ring_[corner.next].next;
        }
    }

private:
    struct Corner {
        glm::dvec2 point;
        std::size_t previous;
        std::size_t next;
        bool is_ear = false;
        bool is_cut = false;
    };

    [[nodiscard]] double turn_at(std::size_t i) const {
        return turn_of(ring_[ring_[i].previous].point, ring_[i].point, ring_[ring_[i].next].point);
    }

    [[nodiscard]] bool is_ear(std::size_t i) const {
        const glm::dvec2 a = ring_[ring_[i].previous].point;
        const glm::dvec2 b = ring_[i].point;
        const glm::dvec2 c = ring_[ring_[i].next].point;
        if (a == b || b == c || a == c) return true;
        return turn_at(i) > 0 && std::none_of(dents_.begin(), dents_.end(), [&](std::size_t dent) {
                   const glm::dvec2 p = ring_[dent].point;
                   // A slit that leads to a hole passes through the same points twice.
                   return turn_of(c, a, p) >= 0 && turn_of(a, b, p) >= 0 && turn_of(b, c, p) >= 0 &&
                          !ring_[dent].is_cut && p != a && p != b && p != c;
               });
    }

    std::vector<Corner> ring_;
    std::vector<std::size_t> dents_;  ///< only these can lie in an ear
};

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
        std::vector<glm::dvec2> points = flatten_face(positions, face);
        if (has_dent(points)) {
            if (face.size() > max_concave_corners) {
                throw Error("a concave face has " + std::to_string(face.size()) + " corners; the limit is " +
                            std::to_string(max_concave_corners));
            }
            EarCutter(std::move(points)).cut(face, triangles);
            return;
        }
    }
    for (std::size_t i = 2; i < face.size(); ++i) triangles.emplace_back(face[0], face[i - 1], face[i]);
}

}  // namespace frusta::scenes
