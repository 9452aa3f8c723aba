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

}  // namespace frusta::engine
