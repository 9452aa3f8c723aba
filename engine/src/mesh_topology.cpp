// Which vertices of a mesh are one, and which of its parts are closed.
#include <algorithm>
#include <frusta/engine/scene.hpp>
#include <glm/geometric.hpp>
#include <numeric>

#include "geometry_data.hpp"

namespace frusta {
namespace {

/// The two sides of a seam often differ by rounding, so points within a millionth of the mesh's size are one.
std::vector<std::uint32_t> welded_places(const Mesh::Clusters& mesh) {
    const double tolerance = 1e-6 * glm::distance(mesh.extent.bounds.min, mesh.extent.bounds.max);
    const auto point_at = [&](std::uint32_t vertex) {
        const glm::dvec4 position = mesh.positions.at(vertex);
        return glm::dvec3(position) / position.w;
    };
    // Along a direction that no grid is likely to be square to, few points are this near to each other.
    const glm::dvec3 sweep = glm::normalize(glm::dvec3(0.5377, 0.8622, 0.3188));
    std::vector<std::pair<double, std::uint32_t>> order;
    std::vector<std::uint32_t> places(mesh.source.size());
    for (std::uint32_t vertex = 0; vertex < places.size(); ++vertex) {
        places[vertex] = vertex;
        const double along = glm::dot(point_at(vertex), sweep);
        if (std::isfinite(along)) order.emplace_back(along, vertex);
    }
    std::sort(order.begin(), order.end());

    constexpr std::size_t most_tries = 256;  // which bounds the time for any mesh
    std::vector<std::pair<double, std::uint32_t>> kept;
    for (const auto& [along, vertex] : order) {
        for (std::size_t back = 1; back <= std::min(kept.size(), most_tries); ++back) {
            const auto [other_along, other] = kept[kept.size() - back];
            if (along - other_along > tolerance) break;
            if (glm::distance(point_at(vertex), point_at(other)) > tolerance) continue;
            places[vertex] = other;
            break;
        }
        if (places[vertex] == vertex) kept.emplace_back(along, vertex);
    }
    return places;
}

/// Sets of vertices that edges join.
class Parts {
public:
    explicit Parts(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0U); }

    std::uint32_t of(std::uint32_t vertex) {
        while (parents_[vertex] != vertex) vertex = parents_[vertex] = parents_[parents_[vertex]];
        return vertex;
    }
    void join(std::uint32_t a, std::uint32_t b) {
        const std::uint32_t root = of(b);
        parents_[of(a)] = root;
    }

private:
    std::vector<std::uint32_t> parents_;
};

engine::Topology topology_of(const Mesh::Clusters& mesh) {
    engine::Topology topology{welded_places(mesh)};
    const std::size_t count = topology.places.size();
    Parts parts(count);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
    edges.reserve(3 * mesh.triangle_count);
    mesh.for_each_side([&](std::size_t from, std::size_t to) {
        const std::uint32_t a = topology.places[from], b = topology.places[to];
        if (a != b) edges.emplace_back(std::min(a, b), std::max(a, b));
        parts.join(a, b);
    });

    // An edge is open if an odd number of triangles have it.
    std::sort(edges.begin(), edges.end());
    std::vector<bool> open(count);
    for (std::size_t i = 0; i < edges.size(); ++i) {
        if (i + 1 < edges.size() && edges[i] == edges[i + 1]) {
            ++i;
        } else {
            open[parts.of(edges[i].first)] = true;
        }
    }
    topology.closed.resize(count);
    for (const auto& [a, b] : edges) {
        if (!open[parts.of(a)]) topology.any_closed = topology.closed[a] = topology.closed[b] = true;
    }
    return topology;
}

}  // namespace

const engine::Topology& Mesh::Clusters::topology() const {
    std::call_once(topology_made_, [&] { topology_ = topology_of(*this); });
    return topology_;
}

bool has_closed_part(const Mesh& mesh) {
    return mesh.clusters().topology().any_closed;
}

}  // namespace frusta
