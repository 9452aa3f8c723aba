#include "inspector/kept_parts.hpp"

#include <algorithm>

namespace frusta::explain {
namespace {

/// Cuts each kind of primitive with its own clipper, and notes which that was.
class Cutter {
public:
    Cutter(const Scene& scene, const Renderer& renderer, const VolumeChain& chain)
        : scene_(scene), renderer_(renderer), chain_(chain) {}

    KeptParts parts;

    void cut_segments(const Survey& all) {
        if (all.segments.empty()) return;
        const ClipperSpec spec = clipper_for(Primitive::segment);
        for (const SegmentPiece& piece : chain_.clip(spec, all.segments, false)) {
            const PrimitiveNote& note = all.segment_notes[piece.segment];
            if (is_skipped(note, piece.a.w, spec)) continue;
            parts.pieces.segments.push_back({piece.a, piece.b});
            parts.pieces.segment_notes.push_back(note);
        }
    }

    void cut_polygons(const Survey& all) {
        if (all.polygons.size() == 0) return;
        const ClipperSpec spec = clipper_for(Primitive::polygon);
        const PolygonPieces pieces = chain_.clip(spec, all.polygons, false);
        std::vector<ClipPoint> outline;
        for (const Ring& ring : pieces.rings) {
            const PrimitiveNote& note = all.polygon_notes[ring.polygon];
            if (is_skipped(note, pieces.vertices[ring.first].position.w, spec)) continue;
            outline.clear();
            for (const PieceVertex& vertex : pieces.vertices_of(ring)) {
                outline.push_back(vertex.position);
                parts.cut_follows.push_back(vertex.cut_follows);
            }
            if (ring.hole) {
                parts.pieces.polygons.add_hole(outline);
            } else {
                parts.pieces.polygons.add(outline);
                parts.pieces.polygon_notes.push_back(note);
            }
        }
    }

private:
    ClipperSpec clipper_for(Primitive slot) {
        ClipperSpec spec = renderer_.clipper(slot, scene_);
        if (chain_.registry.find(spec).promise == Promise::picture)
            spec = {.name = default_clipper(slot, VolumeKind::frustum).name, .w = spec.w};
        if (std::ranges::find(parts.clippers, spec) == parts.clippers.end()) parts.clippers.push_back(spec);
        return spec;
    }

    /// The renderer does not look for such a piece.
    [[nodiscard]] bool is_skipped(const PrimitiveNote& note, double w, const ClipperSpec& spec) const {
        return note.one_sided && w < 0 && chain_.registry.find(spec).promise != Promise::none;
    }

    const Scene& scene_;
    const Renderer& renderer_;
    const VolumeChain& chain_;
};

}  // namespace

KeptParts kept_parts(const Scene& scene, const View& view, const Renderer& renderer) {
    const VolumeChain chain{renderer.registry(), scene.volumes,
                            world_to_clip(camera_in(scene, view), view.size->aspect())};
    const Survey all = survey(scene, view, chain.space());
    Cutter cutter(scene, renderer, chain);
    cutter.cut_segments(all);
    cutter.cut_polygons(all);
    return std::move(cutter.parts);
}

glm::dmat4 world_to_clip(const Camera& camera, double aspect) {
    return perspective_normalization(camera, aspect) * view_transform(camera);
}

Camera camera_in(const Scene& scene, const View& view) {
    return view.camera ? *view.camera : camera_of(scene, view.time, view.size->aspect());
}

}  // namespace frusta::explain
