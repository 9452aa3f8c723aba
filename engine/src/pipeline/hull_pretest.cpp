#include "pipeline/hull_pretest.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "caps/hull_faces.hpp"

namespace frusta::engine {
namespace {

/// Of a height over a plane, as a share of its terms. It is far more than a clipper in floats can be off by.
constexpr double hull_margin = 1e-5;

struct HullOutcodes {
    raster::PerVertex<std::uint64_t> outside{};  ///< a bit each for the first planes that cross the cluster
    raster::PerVertex<bool> doubtful{};          ///< it is not well inside every plane
    bool all_outside = false;
};

HullOutcodes hull_outcodes(const ClipPlan& plan, std::span<const glm::dvec3> points) {
    Bounds box;
    for (const glm::dvec3& point : points) widen(box, point);
    const double reach = std::max(glm::length(box.min), glm::length(box.max));
    HullOutcodes codes;
    std::uint64_t bit = 1;
    for (const ClipPlan::Stage& stage : plan.stages().first(plan.hull_count())) {
        for (const Plane& plane : stage.volume.planes()) {
            const double margin =
                hull_margin *
                ((std::abs(plane.x) + std::abs(plane.y) + std::abs(plane.z)) * reach + std::abs(plane.w));
            const glm::dvec2 heights = heights_over(plane, box);
            if (heights.x > margin) continue;
            if (heights.y < -margin) return {.all_outside = true};
            std::uint64_t used = 0;
            for (std::size_t i = 0; i < points.size(); ++i) {
                const double height = height_over(plane, points[i]);
                codes.doubtful[i] = codes.doubtful[i] || !(height > margin);
                if (height < -margin) codes.outside[i] |= used = bit;
            }
            if (used != 0) bit <<= 1;
        }
    }
    return codes;
}

}  // namespace

void pretest_against_hulls(const ClipPlan& plan, const MeshDraw& draw, const PositionArrays& positions,
                           const VertexBatch& batch, const Rounding& rounding,
                           raster::TriangleList& triangles) {
    if (triangles.count == 0) return;
    raster::PerVertex<glm::dvec3> points;
    for (int i = 0; i < batch.count; ++i) {
        const glm::dvec4 point = draw.placement.world_from_object * positions.in_doubles(i);
        if (!(point.w > std::numeric_limits<float>::min()) || !is_valid(point)) return;
        points[i] = glm::dvec3(point) * (1 / point.w);
    }
    const HullOutcodes hulls = hull_outcodes(plan, std::span(points).first(batch.count));

    const bool may_accept =
        plan.stages().size() == plan.hull_count() + 1 && !draw.outline && !plan.info().cuts_nothing;
    const auto is_clear = [&](int vertex) {
        // A vertex that is placed is off by no more than the tolerance.
        const ClipPoint point = batch.at(vertex);
        return !hulls.doubtful[vertex] && batch.is_placed(vertex) &&
               std::max(std::abs(point.x), std::abs(point.y)) <= (1 - rounding.tolerance) * point.w;
    };
    const auto listed = std::span(triangles.codes).first(hulls.all_outside ? 0 : triangles.count);
    triangles.count = 0;
    for (raster::TriangleCode code : listed) {
        const int a = raster::corner_of(code, 0), b = raster::corner_of(code, 1),
                  c = raster::corner_of(code, 2);
        if ((hulls.outside[a] & hulls.outside[b] & hulls.outside[c]) != 0) continue;
        if (may_accept && is_clear(a) && is_clear(b) && is_clear(c)) code &= ~raster::clipped_flag;
        triangles.codes[triangles.count++] = code;
    }
}

}  // namespace frusta::engine
