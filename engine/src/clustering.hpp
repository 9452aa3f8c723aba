// Cuts triangles into clusters: compact patches whose vertices fit a few vector registers.
#pragma once

#include <glm/vec3.hpp>
#include <span>
#include <vector>

#include "geometry_data.hpp"
#include "raster/workers.hpp"

namespace frusta::engine {

/// Clusters whose ranges count from the start of these arrays.
struct ClusterRun {
    std::vector<Cluster> list;
    std::vector<raster::TriangleCode> triangles;
    /// For each vertex, its index in the mesh. A cluster's are padded with its last, which so never sets an
    /// outcode of its own.
    std::vector<std::uint32_t> source;
};

/// The triangles along a Morton curve through their centres. The points lie in a box of size 1.
[[nodiscard]] std::vector<glm::uvec3> sorted_in_space(std::span<const glm::uvec3> triangles,
                                                      std::span<const glm::vec3> points,
                                                      raster::Workers& workers);

/// Unless they `keep_order`, clusters grow from a triangle to its neighbours, and so share more vertices.
[[nodiscard]] ClusterRun gather_clusters(std::span<const glm::uvec3> triangles, bool keep_order);

}  // namespace frusta::engine
