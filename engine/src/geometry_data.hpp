// How meshes and line sets lie in memory: structure-of-arrays, in groups that the kernels take at one go.
#pragma once

#include <array>
#include <cstdint>
#include <frusta/engine/mesh.hpp>
#include <mutex>
#include <span>
#include <vector>

#include "raster/triangle_list.hpp"

namespace frusta::engine {

/// What is known about all the positions of an object.
struct Extent {
    Bounds bounds;
    /// Positions are stored relative to this point, so that a model far from its origin keeps its detail in
    /// floats.
    glm::dvec3 origin{0};
    bool euclidean = true;  ///< every w is 1
    bool positive = true;   ///< every w is above 0

    Extent() = default;
    explicit Extent(std::span<const glm::dvec4> positions);

    [[nodiscard]] glm::vec4 stored(const glm::dvec4& position) const {
        return position - glm::dvec4(origin, 0);
    }
};

template <class T>
using LaneVector = std::vector<T, detail::AlignedAllocator<T>>;

/// One array for each coordinate. Groups start at multiples of the widest vector.
struct Positions {
    LaneVector<float> x, y, z;
    LaneVector<float> w;  ///< empty if every w is 1

    void resize(std::size_t count, bool euclidean);
    void set(std::size_t index, const glm::vec4& position);
    [[nodiscard]] glm::vec4 at(std::size_t index) const {
        return {x[index], y[index], z[index], w.empty() ? 1 : w[index]};
    }
};

/// The count rounded up to whole vectors of the widest kind.
constexpr std::size_t padded(std::size_t count) {
    return (count + raster::max_lanes - 1) / raster::max_lanes * raster::max_lanes;
}

/// Up to raster::cluster_vertices vertices, and up to raster::cluster_triangles triangles on them.
struct Cluster {
    std::uint32_t first_vertex;
    std::uint32_t first_triangle;
    std::uint16_t vertex_count;
    std::uint16_t triangle_count;
};

/// The boxes around as many clusters as the widest vector has lanes. A box is infinite if it cannot be
/// trusted.
struct ClusterBoxes {
    std::array<std::array<float, raster::max_lanes>, 3> centre;
    std::array<std::array<float, raster::max_lanes>, 3> radius;
};

/// A unit normal has three signed fields of ten bits, x lowest, in which this stands for 1.
inline constexpr float packed_normal_one = 511;

}  // namespace frusta::engine

namespace frusta {

struct Mesh::Clusters {
    engine::Extent extent;
    std::size_t triangle_count = 0;
    std::vector<engine::Cluster> list;
    std::vector<engine::ClusterBoxes> boxes;
    std::vector<raster::TriangleCode> triangles;

    // For each vertex of each cluster. Colours and texture coordinates may be missing.
    engine::Positions positions;
    engine::LaneVector<std::int32_t> normals;
    engine::LaneVector<Color> colors;
    engine::LaneVector<float> u, v;
    std::vector<std::uint32_t> source;  ///< its index in the MeshData

    // What else the line sets below need. They are made when first asked for.
    struct LooseVertex {
        std::uint32_t source;
        glm::vec4 position;
        Color color;
    };
    std::size_t source_count = 0;
    std::vector<LooseVertex> loose_vertices;  ///< those of no triangle
    std::vector<glm::uvec2> source_edges;

    [[nodiscard]] const LineSet& wireframe() const;
    [[nodiscard]] const LineSet& points() const;

private:
    [[nodiscard]] LineSet line_set(std::vector<glm::uvec2> segments) const;

    mutable std::once_flag wireframe_made_, points_made_;
    mutable LineSet wireframe_, points_;
};

struct LineSet::Blocks {
    engine::Extent extent;
    std::size_t count = 0;
    std::array<engine::Positions, 2> ends;
    std::array<engine::LaneVector<Color>, 2> colors;  ///< may be empty
};

}  // namespace frusta
