// All the stages before scan conversion, for every worker.
#pragma once

#include "pipeline/cap_stage.hpp"
#include "pipeline/polygon_stage.hpp"
#include "raster/rasterizer.hpp"

namespace frusta::engine {

/// The clippers in force, and the stages of each worker. It is made anew when a clipper or volume changes.
class Geometry {
public:
    using Choice = std::array<std::optional<ClipperSpec>, 2>;  ///< by Primitive

    Geometry(const Registry& registry, const Choice& choice, const std::vector<Volume>& scene_volumes,
             RendererOptions options, raster::Rasterizer& rasterizer)
        : volumes(scene_volumes),
          segment_plan(registry, Primitive::segment, choice[0], volumes),
          polygon_plan(registry, Primitive::polygon, choice[1], volumes) {
        for (int worker = 0; worker < options.threads; ++worker) {
            stages_.push_back(std::make_unique<Stages>(registry, *this, kernels_for(options.simd),
                                                       rasterizer.binner(worker)));
        }
    }

    const std::vector<Volume> volumes;
    const ClipPlan segment_plan;
    const ClipPlan polygon_plan;

    void begin_frame(const Frame& frame) {
        if (!frame.scene.caps.empty() && hull_faces_.empty()) hull_faces_ = hull_faces(volumes);
        for (const auto& own : stages_) {
            own->segments.begin_frame(frame);
            own->polygons.begin_frame(frame);
            if (!frame.scene.caps.empty() && !own->caps) own->caps = own->make_caps();
        }
    }

    /// Transform, perspective normalization, clipping, division and binning, for one job.
    void run(const Job& job, const DrawList& draws, const Frame& frame, int worker) {
        auto& [segments, polygons, caps, make_caps] = *stages_[worker];
        switch (job.kind) {
            case Job::Kind::meshes:
                for (const MeshObject* object : std::span(draws.meshes).subspan(job.first, job.count))
                    polygons.draw(*object, 0, object->mesh.clusters().list.size());
                return;
            case Job::Kind::clusters: return polygons.draw(*draws.meshes[job.draw], job.first, job.count);
            case Job::Kind::segments: return segments.draw(draws.lines[job.draw], job.first, job.count);
            case Job::Kind::polygons:
                for (const PolygonObject* object : std::span(draws.polygons).subspan(job.first, job.count))
                    polygons.draw(*object);
                return;
            case Job::Kind::curves:
                for (const CurveObject& object : std::span(frame.scene.curves).subspan(job.first, job.count))
                    segments.draw(object);
                return;
            case Job::Kind::caps:
                for (const MeshObject* object : std::span(draws.meshes).subspan(job.first, job.count))
                    caps->draw(frame, *object, hull_faces_);
                return;
        }
    }

    void add_to(Statistics& statistics) const {
        for (const auto& own : stages_) {
            own->segments.add_to(statistics);
            own->polygons.add_to(statistics);
        }
    }

private:
    struct Stages {
        Stages(const Registry& registry, const Geometry& geometry, const Kernels& kernels,
               raster::Binner& binner)
            : segments(registry, geometry.segment_plan, kernels, binner),
              polygons(registry, geometry.polygon_plan, kernels, binner, segments),
              make_caps([&] {
                  return std::make_unique<CapStage>(registry, geometry.polygon_plan, kernels, binner,
                                                    segments);
              }) {}

        SegmentStage segments;
        PolygonStage polygons;
        std::unique_ptr<CapStage> caps;  ///< made when first needed
        std::function<std::unique_ptr<CapStage>()> make_caps;
    };

    std::vector<std::unique_ptr<Stages>> stages_;
    std::vector<HullFace> hull_faces_;  ///< found when first needed
};

}  // namespace frusta::engine
