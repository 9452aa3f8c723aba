// Cuts a mesh into clusters: compact patches whose vertices fit a few vector registers.
#include <meshoptimizer.h>

#include <algorithm>
#include <cmath>
#include <frusta/clip/error.hpp>
#include <glm/geometric.hpp>
#include <limits>
#include <string>

#include "geometry_data.hpp"

namespace frusta {
namespace {

constexpr std::size_t most_triangles_kept_in_order = 1024;

void check_mesh(const MeshData& data) {
    const std::size_t count = data.positions.size();
    const auto check_length = [&](std::size_t length, const char* what) {
        if (length == 0 || length == count) return;
        throw Error("a mesh has " + std::to_string(length) + " " + what + " for " + std::to_string(count) +
                    " positions");
    };
    check_length(data.normals.size(), "normals");
    check_length(data.colors.size(), "colours");
    check_length(data.uvs.size(), "texture coordinates");
    check_length(data.second_uvs.size(), "second texture coordinates");

    const auto check_index = [&](std::uint32_t index, const char* what, std::size_t number) {
        if (index < count) return;
        throw Error(std::string(what) + " " + std::to_string(number) + " uses position " +
                    std::to_string(index) + ", but there are only " + std::to_string(count));
    };
    for (std::size_t i = 0; i < data.triangles.size(); ++i) {
        check_index(std::max({data.triangles[i].x, data.triangles[i].y, data.triangles[i].z}), "triangle", i);
    }
    for (std::size_t i = 0; i < data.edges.size(); ++i) {
        check_index(std::max(data.edges[i].x, data.edges[i].y), "edge", i);
    }
}

/// The vertices as points of a box of size 1, so that nothing computed from them overflows.
std::vector<glm::vec3> unit_points(const MeshData& data, const Bounds& bounds) {
    const glm::dvec3 size = bounds.max - bounds.min;
    const double scale = 1 / std::max({size.x, size.y, size.z});
    std::vector<glm::vec3> points;
    points.reserve(data.positions.size());
    for (const glm::dvec4& position : data.positions) {
        const glm::dvec3 point = (glm::dvec3(position) / position.w - bounds.min) * scale;
        points.emplace_back(std::isfinite(point.x + point.y + point.z) ? point : glm::dvec3(0));
    }
    return points;
}

/// Each face counts by its area.
std::vector<glm::vec3> averaged_normals(std::span<const glm::vec3> points,
                                        std::span<const glm::uvec3> triangles) {
    std::vector<glm::vec3> normals(points.size(), glm::vec3(0));
    for (const glm::uvec3& t : triangles) {
        const glm::vec3 normal = glm::cross(points[t.y] - points[t.x], points[t.z] - points[t.x]);
        for (int corner = 0; corner < 3; ++corner) normals[t[corner]] += normal;
    }
    return normals;
}

/// Fills in the clusters, their triangles, and the source of each of their vertices.
void gather_clusters(std::span<const glm::uvec3> triangles, std::span<const glm::vec3> points,
                     Mesh::Clusters& mesh) {
    const std::size_t index_count = 3 * triangles.size();
    const unsigned* indices = &triangles.front().x;
    std::vector<unsigned> sorted;
    if (triangles.size() > most_triangles_kept_in_order) {
        sorted.resize(index_count);
        meshopt_spatialSortTriangles(sorted.data(), indices, index_count, &points.front().x, points.size(),
                                     sizeof(glm::vec3));
        indices = sorted.data();
    }

    // The bound is for the worst case; pages that stay untouched cost no memory.
    const auto most =
        meshopt_buildMeshletsBound(index_count, raster::cluster_vertices, raster::cluster_triangles);
    const auto meshlets = std::make_unique_for_overwrite<meshopt_Meshlet[]>(most);
    const auto vertices = std::make_unique_for_overwrite<unsigned[]>(most * raster::cluster_vertices);
    const auto corners =
        std::make_unique_for_overwrite<unsigned char[]>(most * raster::cluster_triangles * 3);
    const std::size_t count =
        meshopt_buildMeshletsScan(meshlets.get(), vertices.get(), corners.get(), indices, index_count,
                                  points.size(), raster::cluster_vertices, raster::cluster_triangles);

    mesh.list.reserve(count);
    mesh.source.reserve(count * raster::cluster_vertices);
    mesh.triangles.reserve(triangles.size() + raster::max_lanes);
    for (const meshopt_Meshlet& meshlet : std::span(meshlets.get(), count)) {
        mesh.list.push_back({static_cast<std::uint32_t>(mesh.source.size()),
                             static_cast<std::uint32_t>(mesh.triangles.size()),
                             static_cast<std::uint16_t>(meshlet.vertex_count),
                             static_cast<std::uint16_t>(meshlet.triangle_count)});
        // The padding repeats the last vertex, so that it never sets an outcode of its own.
        for (unsigned i = 0; i < engine::padded(meshlet.vertex_count); ++i) {
            mesh.source.push_back(vertices[meshlet.vertex_offset + std::min(i, meshlet.vertex_count - 1)]);
        }
        const unsigned char* corner = &corners[meshlet.triangle_offset];
        for (int i = 0; i < static_cast<int>(meshlet.triangle_count); ++i, corner += 3) {
            mesh.triangles.push_back(raster::triangle_code(corner[0], corner[1], corner[2], i));
        }
    }
    mesh.triangles.resize(triangles.size() + raster::max_lanes);
}

void copy_attributes(const MeshData& data, std::span<const glm::vec3> normals, Mesh::Clusters& mesh) {
    const std::size_t room = mesh.source.size() + raster::cluster_vertices;  // kernels read whole clusters
    mesh.positions.resize(room, mesh.extent.euclidean);
    mesh.normals.resize(room);
    mesh.colors.resize(data.colors.empty() ? 0 : room);
    const std::array uv_sets{&data.uvs, &data.second_uvs};
    for (std::size_t k = 0; k < mesh.uvs.size(); ++k) mesh.uvs[k].resize(uv_sets[k / 2]->empty() ? 0 : room);
    mesh.has_alpha =
        std::any_of(data.colors.begin(), data.colors.end(), [](Color color) { return color.a < 255; });
    for (std::size_t i = 0; i < mesh.source.size(); ++i) {
        const std::uint32_t source = mesh.source[i];
        mesh.positions.set(i, mesh.extent.stored(data.positions[source]));
        mesh.normals[i] = engine::packed_normal(normals[source]);
        if (!data.colors.empty()) mesh.colors[i] = data.colors[source];
        for (int k = 0; k < 4; ++k) {
            if (!mesh.uvs[k].empty()) mesh.uvs[k][i] = (*uv_sets[k / 2])[source][k % 2];
        }
    }
}

void fit_boxes(Mesh::Clusters& mesh) {
    mesh.boxes.resize(engine::padded(mesh.list.size()) / raster::max_lanes);
    for (std::size_t i = 0; i < mesh.list.size(); ++i) {
        Bounds box;
        bool trusted = mesh.extent.positive;
        for (std::size_t k = 0; k < mesh.list[i].vertex_count; ++k) {
            const glm::dvec4 position = mesh.positions.at(mesh.list[i].first_vertex + k);
            trusted =
                trusted && position.w > 0 && std::isfinite(position.x + position.y + position.z + position.w);
            box.add(position);
        }
        engine::ClusterBoxes& boxes = mesh.boxes[i / raster::max_lanes];
        for (int axis = 0; axis < 3; ++axis) {
            const double radius = (box.max[axis] - box.min[axis]) / 2;
            boxes.centre[axis][i % raster::max_lanes] =
                trusted ? static_cast<float>(box.min[axis] + radius) : 0;
            boxes.radius[axis][i % raster::max_lanes] =
                trusted ? static_cast<float>(radius) : std::numeric_limits<float>::infinity();
        }
    }
}

void keep_loose_vertices(const MeshData& data, Mesh::Clusters& mesh) {
    mesh.source_count = data.positions.size();
    std::vector<bool> used(mesh.source_count);
    for (const std::uint32_t source : mesh.source) used[source] = true;
    for (std::uint32_t i = 0; i < used.size(); ++i) {
        if (used[i]) continue;
        mesh.loose_vertices.push_back(
            {i, mesh.extent.stored(data.positions[i]), data.colors.empty() ? rgb(0xffffff) : data.colors[i]});
    }
}

}  // namespace

Mesh::Mesh(const MeshData& data) {
    check_mesh(data);
    auto mesh = std::make_shared<Clusters>();
    mesh->extent = engine::Extent(data.positions);
    mesh->triangle_count = data.triangles.size();
    if (!data.triangles.empty()) {
        const std::vector<glm::vec3> points = unit_points(data, mesh->extent.bounds);
        gather_clusters(data.triangles, points, *mesh);
        if (data.normals.empty()) {
            copy_attributes(data, averaged_normals(points, data.triangles), *mesh);
        } else {
            copy_attributes(data, data.normals, *mesh);
        }
        fit_boxes(*mesh);
    }
    keep_loose_vertices(data, *mesh);
    mesh->source_edges = data.edges;
    clusters_ = std::move(mesh);
}

std::size_t Mesh::triangle_count() const {
    return clusters_->triangle_count;
}

const Bounds& Mesh::bounds() const {
    return clusters_->extent.bounds;
}

}  // namespace frusta
