// A mesh's edges and vertices as line sets.
#include <algorithm>

#include "geometry_data.hpp"

namespace frusta {
namespace {

std::vector<glm::uvec2> distinct_edges(const Mesh::Clusters& mesh) {
    std::vector<std::uint64_t> keys;
    keys.reserve(3 * mesh.triangle_count);
    mesh.for_each_side([&](std::size_t from, std::size_t to) {
        const auto [low, high] = std::minmax(mesh.source[from], mesh.source[to]);
        keys.push_back(std::uint64_t{low} << 32 | high);
    });
    std::sort(keys.begin(), keys.end());
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

    std::vector<glm::uvec2> edges;
    edges.reserve(keys.size());
    for (const std::uint64_t key : keys) edges.emplace_back(key >> 32, key & 0xffffffff);
    return edges;
}

LineSet line_set_of(std::span<const Vertex> vertices, std::vector<glm::uvec2> segments) {
    LineData data{.segments = std::move(segments)};
    for (const Vertex& vertex : vertices) {
        data.positions.push_back(vertex.position);
        data.colors.push_back(vertex.color);
    }
    return LineSet(data);
}

}  // namespace

std::vector<Vertex> Mesh::Clusters::source_vertices() const {
    std::vector<Vertex> vertices(source_count);
    for (std::size_t i = 0; i < source.size(); ++i) vertices[source[i]] = vertex(i);
    for (const auto& [index, position, color] : loose_vertices)
        vertices[index] = {index, position + glm::dvec4(extent.origin, 0), {0, 0, 1}, {0, 0}, color};
    return vertices;
}

std::vector<glm::uvec2> Mesh::Clusters::segments(bool points) const {
    if (!points) return source_edges.empty() ? distinct_edges(*this) : source_edges;
    std::vector<glm::uvec2> dots(source_count);
    for (std::uint32_t i = 0; i < dots.size(); ++i) dots[i] = {i, i};
    return dots;
}

const LineSet& Mesh::Clusters::lines(bool points) const {
    const std::size_t kind = points ? 1 : 0;
    std::call_once(lines_made_[kind],
                   [&] { lines_[kind] = line_set_of(source_vertices(), segments(points)); });
    return lines_[kind];
}

LineSet Mesh::Clusters::shaded_lines(bool points, const VertexShader& shader, double time) const {
    const std::size_t kind = points ? 1 : 0;
    std::call_once(segments_made_[kind], [&] { segments_[kind] = segments(points); });
    std::vector<Vertex> vertices = source_vertices();
    shader(vertices, time);
    return line_set_of(vertices, segments_[kind]);
}

}  // namespace frusta
