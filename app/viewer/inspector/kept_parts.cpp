#include "viewer/inspector/kept_parts.hpp"

#include <algorithm>
#include <utility>

namespace frusta::viewer {
namespace {

/// Passes the parts through one volume after another.
class Cutter {
public:
    Cutter(const Scene& scene, const Renderer& renderer, KeptParts& parts)
        : scene_(scene), renderer_(renderer), parts_(parts) {}

    void cut_to(const Volume& volume) {
        if (!parts_.pieces.segments.empty()) cut_segments(volume);
        if (parts_.pieces.polygons.size() > 0) cut_polygons(volume);
    }

private:
    ClipperSpec clipper_for(Primitive slot, VolumeKind kind) {
        ClipperSpec spec = renderer_.clipper(slot, scene_);
        if (promise_of(spec) == Promise::picture) {
            spec = {.name = default_clipper(slot, kind).name, .w = spec.w};
        }
        if (std::ranges::find(parts_.clippers, spec) == parts_.clippers.end())
            parts_.clippers.push_back(spec);
        return spec;
    }

    [[nodiscard]] Promise promise_of(const ClipperSpec& spec) const {
        return renderer_.registry().find(spec).promise;
    }

    /// The renderer does not look for such a piece.
    [[nodiscard]] static bool is_skipped(const PrimitiveNote& note, double w, Promise promise) {
        return note.one_sided && w < 0 && promise != Promise::none;
    }

    void cut_segments(const Volume& volume) {
        const ClipperSpec spec = clipper_for(Primitive::segment, volume.kind());
        const Promise promise = promise_of(spec);
        Survey& all = parts_.pieces;
        std::vector<SegmentPiece> pieces;
        renderer_.registry().segment_clipper(spec, volume, NumberFormat::float32)->clip(all.segments, pieces);

        const std::vector<PrimitiveNote> notes = std::exchange(all.segment_notes, {});
        all.segments.clear();
        for (const SegmentPiece& piece : pieces) {
            if (is_skipped(notes[piece.segment], piece.a.w, promise)) continue;
            all.segments.push_back({piece.a, piece.b});
            all.segment_notes.push_back(notes[piece.segment]);
        }
    }

    void cut_polygons(const Volume& volume) {
        const ClipperSpec spec = clipper_for(Primitive::polygon, volume.kind());
        const Promise promise = promise_of(spec);
        Survey& all = parts_.pieces;
        PolygonPieces pieces;
        renderer_.registry().polygon_clipper(spec, volume, NumberFormat::float32)->clip(all.polygons, pieces);

        const std::vector<PrimitiveNote> notes = std::exchange(all.polygon_notes, {});
        const std::vector<bool> was_cut = std::exchange(parts_.cut_follows, {});
        all.polygons.clear();
        std::vector<ClipPoint> outline;
        for (const Ring& ring : pieces.rings) {
            if (is_skipped(notes[ring.polygon], pieces.vertices[ring.first].position.w, promise)) continue;
            outline.clear();
            for (const PieceVertex& vertex : pieces.vertices_of(ring)) {
                outline.push_back(vertex.position);
                parts_.cut_follows.push_back(vertex.cut_follows ||
                                             (vertex.origin != Origin::interior && was_cut[vertex.source]));
            }
            if (ring.hole) {
                all.polygons.add_hole(outline);
            } else {
                all.polygons.add(outline);
                all.polygon_notes.push_back(notes[ring.polygon]);
            }
        }
    }

    const Scene& scene_;
    const Renderer& renderer_;
    KeptParts& parts_;
};

}  // namespace

KeptParts kept_parts(const Scene& scene, const View& view, const Renderer& renderer) {
    const auto is_hull = [](const Volume& volume) { return volume.kind() == VolumeKind::hull; };
    const bool has_hulls = std::ranges::any_of(scene.volumes, is_hull);
    KeptParts parts{survey(scene, view, has_hulls ? Space::world : Space::clip)};
    parts.cut_follows.resize(parts.pieces.polygons.points.size());
    Cutter cutter(scene, renderer, parts);

    if (has_hulls) {
        for (const Volume& volume : scene.volumes) {
            if (is_hull(volume)) cutter.cut_to(volume);
        }
        const glm::dmat4 matrix = world_to_clip(camera_in(scene, view), view.size->aspect());
        for (Segment& segment : parts.pieces.segments) segment = {matrix * segment.a, matrix * segment.b};
        for (ClipPoint& point : parts.pieces.polygons.points) point = matrix * point;
    }
    cutter.cut_to(Volume::frustum());
    for (const Volume& volume : scene.volumes) {
        if (!is_hull(volume)) cutter.cut_to(volume);
    }
    return parts;
}

glm::dmat4 world_to_clip(const Camera& camera, double aspect) {
    return perspective_normalization(camera, aspect) * view_transform(camera);
}

Camera camera_in(const Scene& scene, const View& view) {
    return view.camera ? *view.camera : camera_of(scene, view.time, view.size->aspect());
}

}  // namespace frusta::viewer
