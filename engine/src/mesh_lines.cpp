// A mesh's edges and vertices as line sets.
#include <algorithm>

#include "geometry_data.hpp"

namespace frusta {
namespace {

std::vector<glm::uvec2> distinct_edges(const Mesh::Clusters& mesh) {
    std::vector<std::uint64_t> keys;
    keys.reserve(3 * mesh.triangle_count);
    for (const engine::Cluster& cluster : mesh.list) {
        const std::uint32_t* source = &mesh.source[cluster.first_vertex];
        for (const auto code :
             std::span(mesh.triangles).subspan(cluster.first_triangle, cluster.triangle_count)) {
            for (int corner = 0; corner < 3; ++corner) {
                const auto [low, high] = std::minmax(source[raster::corner_of(code, corner)],
                                                     source[raster::corner_of(code, (corner + 1) % 3)]);
                keys.push_back(std::uint64_t{low} << 32 | high);
            }
        }
    }
    std::sort(keys.begin(), keys.end());
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

    std::vector<glm::uvec2> edges;
    edges.reserve(keys.size());
    for (const std::uint64_t key : keys) edges.emplace_back(key >> 32, key & 0xffffffff);
    return edges;
}

}  // namespace

LineSet Mesh::Clusters::line_set(std::vector<glm::uvec2> segments) const {
    LineData data{std::vector<glm::dvec4>(source_count), std::vector<Color>(source_count),
                  std::move(segments)};
    const auto put = [&](std::uint32_t index, const glm::vec4& position, Color color) {
        data.positions[index] = glm::dvec4(position) + glm::dvec4(extent.origin, 0);
        data.colors[index] = color;
    };
    for (std::size_t i = 0; i < source.size(); ++i)
        put(source[i], positions.at(i), colors.empty() ? rgb(0xffffff) : colors[i]);
    for (const LooseVertex& vertex : loose_vertices) put(vertex.source, vertex.position, vertex.color);
    return LineSet(data);
}

const LineSet& Mesh::Clusters::wireframe() const {
    std::call_once(wireframe_made_, [&] {
        wireframe_ = line_set(source_edges.empty() ? distinct_edges(*this) : source_edges);
    });
    return wireframe_;
}

const LineSet& Mesh::Clusters::points() const {
    std::call_once(points_made_, [&] {
        std::vector<glm::uvec2> dots(source_count);
        for (std::uint32_t i = 0; i < dots.size(); ++i) dots[i] = {i, i};
        points_ = line_set(std::move(dots));
    });
    return points_;
}

}  // namespace frusta
