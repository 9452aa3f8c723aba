#include "caps/cross_section.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numeric>
#include <utility>

namespace frusta::engine {
namespace {

constexpr std::size_t clusters_per_group = 16;
/// The nodes below this one are edges of the mesh.
constexpr std::uint64_t first_made_node = std::uint64_t{1} << 63;
constexpr std::uint32_t already_walked = UINT32_MAX;

/// Always from the inner end, so that all who cut one edge get one point.
glm::dvec3 point_on_plane(const glm::dvec3& inner, double inner_height, const glm::dvec3& outer,
                          double outer_height) {
    return inner + (outer - inner) * std::max(0.0, inner_height / (inner_height - outer_height));
}

}  // namespace

void CrossSection::take(const Mesh::Clusters& mesh) {
    mesh_ = &mesh;
    topology_ = &mesh.topology();
    boxes_.assign(mesh.list.size(), {});
    group_boxes_.assign((boxes_.size() + clusters_per_group - 1) / clusters_per_group, {});
    slack_ = 0;
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        const Cluster& cluster = mesh.list[i];
        for (std::size_t k = cluster.first_vertex; k < cluster.first_vertex + cluster.vertex_count; ++k)
            widen(boxes_[i], vertices[k] = vertices[topology_->places[k]]);
        for (const glm::dvec3& corner : {boxes_[i].min, boxes_[i].max}) {
            widen(group_boxes_[i / clusters_per_group], corner);
            slack_ = std::max(slack_, glm::length(corner) * std::numeric_limits<float>::epsilon() / 2);
        }
    }
}

/// What lies beyond one side is needed only if it crosses an earlier one, to tell inside from outside there.
bool CrossSection::matters(const Bounds& box, const HullFace& face) const {
    const double margin = 2 * slack_;
    const glm::dvec2 over_face = heights_over(face.plane, box);
    if (over_face.x > margin || over_face.y < -margin) return false;
    for (const Plane& side : face.sides) {
        const glm::dvec2 over_side = heights_over(side, box);
        if (over_side.x <= margin) return over_side.y >= -margin;
    }
    return true;
}

void CrossSection::cut(const HullFace& face) {
    ends_.clear();
    next_node_ = first_made_node;
    for (std::size_t group = 0; group < group_boxes_.size(); ++group) {
        if (!matters(group_boxes_[group], face)) continue;
        const std::size_t first = group * clusters_per_group;
        for (std::size_t i = first; i < std::min(first + clusters_per_group, boxes_.size()); ++i) {
            if (matters(boxes_[i], face)) slice(mesh_->list[i], face.plane);
        }
    }
    for (const Plane& side : face.sides) trim(side, face.plane);
    join_rings();
}

void CrossSection::slice(const Cluster& cluster, const Plane& plane) {
    const glm::dvec3* own = &vertices[cluster.first_vertex];
    const std::uint32_t* places = &topology_->places[cluster.first_vertex];
    raster::PerVertex<double> heights;
    raster::PerVertex<bool> inside;
    for (int i = 0; i < cluster.vertex_count; ++i) {
        heights[i] = height_over(plane, own[i]);
        inside[i] = heights[i] >= -slack_;
    }
    for (const auto code : mesh_->triangles_of(cluster)) {
        const std::array corners{raster::corner_of(code, 0), raster::corner_of(code, 1),
                                 raster::corner_of(code, 2)};
        if (inside[corners[0]] == inside[corners[1]] && inside[corners[0]] == inside[corners[2]]) continue;
        if (!topology_->closed[places[corners[0]]]) continue;
        for (int k = 0; k < 3; ++k) {
            int a = corners[k], b = corners[(k + 1) % 3];
            if (inside[a] == inside[b]) continue;
            if (inside[b]) std::swap(a, b);
            ends_.push_back({{point_on_plane(own[a], heights[a], own[b], heights[b]), {&cluster, code}},
                             std::uint64_t{places[a]} << 32 | places[b]});
        }
    }
}

void CrossSection::trim(const Plane& side, const Plane& plane) {
    loose_ends_.clear();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < ends_.size(); i += 2) {
        const bool first_is_inner = height_over(side, ends_[i].point.position) >= 0;
        const End inner = ends_[first_is_inner ? i : i + 1];
        End outer = ends_[first_is_inner ? i + 1 : i];
        const double inner_height = height_over(side, inner.point.position),
                     outer_height = height_over(side, outer.point.position);
        if (inner_height < 0) continue;
        if (outer_height < 0) {
            // Only a segment that the slice made lies on a triangle all along.
            const bool on_mesh = inner.point.source == outer.point.source;
            outer = {{point_on_plane(inner.point.position, inner_height, outer.point.position, outer_height),
                      on_mesh ? inner.point.source : Source{}},
                     next_node_++};
            loose_ends_.push_back(outer);
        }
        ends_[kept++] = inner;
        ends_[kept++] = outer;
    }
    ends_.resize(kept);

    const glm::dvec3 along = glm::cross(glm::dvec3(side), glm::dvec3(plane));
    std::sort(loose_ends_.begin(), loose_ends_.end(), [&](const End& a, const End& b) {
        return std::pair(glm::dot(a.point.position, along), a.node) <
               std::pair(glm::dot(b.point.position, along), b.node);
    });
    ends_.insert(ends_.end(), loose_ends_.begin(), loose_ends_.end());
    ends_.resize(ends_.size() / 2 * 2);
}

void CrossSection::join_rings() {
    order_.resize(ends_.size());
    std::iota(order_.begin(), order_.end(), 0U);
    std::sort(order_.begin(), order_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return std::pair(ends_[a].node, a) < std::pair(ends_[b].node, b);
    });
    partners_.resize(ends_.size());
    for (std::size_t i = 0; i < order_.size(); ++i) partners_[order_[i]] = order_[i ^ 1];

    points.clear();
    ring_ends.clear();
    for (std::uint32_t first = 0; first < ends_.size(); first += 2) {
        if (partners_[first] == already_walked) continue;
        for (std::uint32_t end = first; partners_[end] != already_walked;) {
            points.push_back(ends_[end].point);
            points.push_back(ends_[end ^ 1].point);
            partners_[end] = already_walked;
            end = std::exchange(partners_[end ^ 1], already_walked);
        }
        ring_ends.push_back(static_cast<std::uint32_t>(points.size()));
    }
}

}  // namespace frusta::engine
