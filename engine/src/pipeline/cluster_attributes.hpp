// Works out what varies over a cluster's triangles, and keeps it until they are drawn.
#pragma once

#include "kernels.hpp"

namespace frusta::engine {

struct AttributeSetup {
    const MeshDraw& draw;
    const raster::Surface& surface;  ///< the draw's, in memory that lasts
    bool shows_backs;
    const Frame& frame;
    const Kernels& kernels;
    raster::Arena& arena;
};

[[nodiscard]] raster::ClusterAttributes attributes_of(const ClusterInHand& cluster,
                                                      const AttributeSetup& setup);

/// What floats have lost of the attributes at a triangle's corners. Returns false, and writes nothing, unless
/// it is so vast that they could blur its texture or misplace its points.
bool find_rests(const Frame& frame, const MeshDraw& draw, const VertexArrays& vertices,
                const raster::ClusterAttributes& attributes, raster::TriangleCode code,
                std::array<raster::Attributes, 3>& rests);

}  // namespace frusta::engine
