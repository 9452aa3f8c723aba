#include "geometry/surface.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace frusta::scenes {
namespace {

/// The sides of the faces, each once even where the vertices along it are split.
std::vector<glm::uvec2> sides_of(const Surface& surface) {
    const std::vector<std::uint32_t> places = number_places(surface.vertices.positions);
    std::vector<std::uint32_t> vertex_at(places.size());
    for (std::size_t i = places.size(); i-- > 0;) vertex_at[places[i]] = static_cast<std::uint32_t>(i);

    std::vector<std::uint64_t> pairs;
    pairs.reserve(surface.corners.size());
    std::uint32_t first = 0;
    for (const std::uint32_t end : surface.face_ends) {
        for (std::uint32_t i = first; i < end; ++i) {
            const std::uint64_t a = places[surface.corners[i]];
            const std::uint64_t b = places[surface.corners[i + 1 < end ? i + 1 : first]];
            if (a != b) pairs.push_back(std::min(a, b) << 32 | std::max(a, b));
        }
        first = end;
    }
    std::stable_sort(pairs.begin(), pairs.end());  // merging is quick on runs that are nearly in order
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());

    std::vector<glm::uvec2> sides;
    sides.reserve(pairs.size());
    for (const std::uint64_t pair : pairs)
        sides.emplace_back(vertex_at[pair >> 32], vertex_at[pair & 0xffffffff]);
    return sides;
}

template <class Function>
void for_each_attribute(MeshData& mesh, Function function) {
    const auto visit = [&](auto&... attributes) {
        ((attributes.empty() ? void() : function(attributes)), ...);
    };
    visit(mesh.positions, mesh.normals, mesh.colors, mesh.uvs, mesh.second_uvs);
}

}  // namespace

std::uint32_t Surface::add_vertex(const SurfacePoint& point) {
    vertices.positions.emplace_back(point.position, 1);
    vertices.uvs.emplace_back(point.uv);
    return static_cast<std::uint32_t>(vertices.positions.size() - 1);
}

void Surface::add_face(std::span<const SurfacePoint> points) {
    for (const SurfacePoint& point : points) corners.push_back(add_vertex(point));
    end_face();
}

void Surface::add_grid(glm::ivec2 cells, const std::function<SurfacePoint(int, int)>& point) {
    const auto first = static_cast<std::uint32_t>(vertices.positions.size());
    for (int row = 0; row <= cells.y; ++row) {
        for (int column = 0; column <= cells.x; ++column) add_vertex(point(column, row));
    }
    const std::uint32_t stride = cells.x + 1;
    for (int row = 0; row < cells.y; ++row) {
        for (int column = 0; column < cells.x; ++column) {
            const std::uint32_t low = first + row * stride + column;
            const std::array quad = {low, low + 1, low + stride + 1, low + stride};
            const std::size_t start = corners.size();
            // At a pole two corners are one, and the quad is a triangle.
            for (std::size_t i = 0; i < 4; ++i) {
                if (vertices.positions[quad[i]] != vertices.positions[quad[(i + 1) % 4]])
                    corners.push_back(quad[i]);
            }
            if (corners.size() - start < 3) {
                corners.resize(start);
            } else {
                end_face();
            }
        }
    }
}

MeshData triangulate(Surface surface, std::optional<double> crease) {
    MeshData& mesh = surface.vertices;
    mesh.triangles.reserve(surface.corners.size() - 2 * surface.face_ends.size());
    std::uint32_t first = 0;
    for (const std::uint32_t end : surface.face_ends) {
        cut_face(mesh.positions, std::span(surface.corners).subspan(first, end - first), mesh.triangles);
        first = end;
    }
    if (mesh.triangles.size() > surface.face_ends.size()) mesh.edges = sides_of(surface);
    if (crease && mesh.normals.empty()) add_normals(mesh, *crease);
    return std::move(mesh);
}

std::vector<std::uint32_t> weld(MeshData& vertices) {
    const std::size_t count = vertices.positions.size();
    if (count == 0) return {};
    std::vector<meshopt_Stream> streams;
    for_each_attribute(vertices, [&](const auto& values) {
        streams.push_back({values.data(), sizeof values[0], sizeof values[0]});
    });
    // meshoptimizer wants whole triangles, so the list of vertices is padded with the first.
    std::vector<std::uint32_t> all((count + 2) / 3 * 3);
    std::iota(all.data(), all.data() + count, 0);
    std::vector<std::uint32_t> remap(count);
    const std::size_t left = meshopt_generateVertexRemapMulti(remap.data(), all.data(), all.size(), count,
                                                              streams.data(), streams.size());
    for_each_attribute(vertices, [&](auto& values) {
        for (std::size_t i = 0; i < count; ++i) values[remap[i]] = values[i];  // remap[i] <= i
        values.resize(left);
        values.shrink_to_fit();
    });
    return remap;
}

MeshData some_vertices(const MeshData& mesh, std::span<const std::uint32_t> indices) {
    const auto some = [&]<class T>(const std::vector<T>& all) {
        std::vector<T> values(all.empty() ? 0 : indices.size());
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = all[indices[i]];
        return values;
    };
    return {some(mesh.positions), some(mesh.normals), some(mesh.colors), some(mesh.uvs), {}, {},
            some(mesh.second_uvs)};
}

void paint_corners(Surface& surface, std::span<const Color> colors, std::span<const glm::vec2> uvs) {
    if (colors.empty() && uvs.empty()) return;
    MeshData& vertices = surface.vertices;
    if (!colors.empty()) vertices.colors.resize(vertices.positions.size(), rgb(0xffffff));
    if (!uvs.empty()) vertices.uvs.resize(vertices.positions.size());
    for (std::size_t i = 0; i < surface.corners.size(); ++i) {
        surface.corners[i] = copy_vertex(vertices, surface.corners[i]);
        if (!colors.empty()) vertices.colors.back() = colors[i];
        if (!uvs.empty()) vertices.uvs.back() = uvs[i];
    }
}

std::uint32_t copy_vertex(MeshData& mesh, std::uint32_t vertex) {
    for_each_attribute(mesh, [&](auto& values) { values.push_back(values[vertex]); });
    return static_cast<std::uint32_t>(mesh.positions.size() - 1);
}

std::vector<std::uint32_t> number_places(std::span<const glm::dvec4> positions) {
    std::vector<glm::dvec4> keys(positions.begin(), positions.end());
    // -0 becomes 0, since bytes are compared.
    for (glm::dvec4& key : keys) key += 0.0;
    // meshoptimizer wants whole triangles.
    while (keys.size() % 3 != 0) keys.push_back(keys.front());
    std::vector<std::uint32_t> places(keys.size());
    if (!keys.empty()) {
        meshopt_generateVertexRemap(places.data(), nullptr, keys.size(), keys.data(), keys.size(),
                                    sizeof keys[0]);
    }
    places.resize(positions.size());
    return places;
}

Bounds box_around(std::span<const glm::dvec4> positions) {
    Bounds bounds;
    for (const glm::dvec4& position : positions) bounds.add(position);
    return bounds;
}

}  // namespace frusta::scenes
