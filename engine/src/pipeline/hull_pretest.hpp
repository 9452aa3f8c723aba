// Settles the triangles that are well inside or outside a scene's hulls: nearly all of a dense mesh.
#pragma once

#include "kernels.hpp"
#include "pipeline/clip_plan.hpp"

namespace frusta::engine {

/// Drops the triangles that a hull removes, and takes `clipped_flag` off those that no volume cuts. The batch
/// must have its outcodes.
void pretest_against_hulls(const ClipPlan& plan, const MeshDraw& draw, const PositionArrays& positions,
                           const VertexBatch& batch, const Rounding& rounding,
                           raster::TriangleList& triangles);

}  // namespace frusta::engine
