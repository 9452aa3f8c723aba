// Draws what a polygon clipper has left of one polygon. The pieces give the coverage; depth and colours come
// from the uncut polygon.
#pragma once

#include "pipeline/segment_stage.hpp"

namespace frusta::engine {

/// One polygon after the clipper.
struct ClippedPolygon {
    const PolygonPieces& pieces;
    std::span<const Ring> rings;  ///< its own
    std::uint32_t first_point;    ///< where it begins in the clipper's input
    bool one_sided;
    bool tint;
};

/// An uncut triangle, or three points that span a polygon's plane.
struct Face {
    std::array<ClipPoint, 3> corners;
    const raster::ClusterAttributes& attributes;
    raster::TriangleCode code;
    raster::Sides sides;
    bool is_triangle;
};

/// The indices of three points that are far from lying on one line of the screen.
[[nodiscard]] std::array<std::size_t, 3> spanning_triple(std::span<const ClipPoint> points);

class PiecePainter {
public:
    PiecePainter(const ClipPlan& plan, raster::Binner& binner, SegmentStage& segments);

    void begin_frame(const Frame& frame) { viewport_ = frame.viewport; }

    /// A triangle that is whole, and too large for the path of small ones.
    void fill_whole(const Face& face, const raster::ScreenVertices& screen);
    void fill(const Face& face, const ClippedPolygon& polygon);
    void outline(const Face& face, const ClippedPolygon& polygon, raster::Pen pen);

private:
    /// A triangle with the attributes at its corners.
    struct Anchor {
        raster::HomogeneousTriangle triangle;
        std::array<raster::Attributes, 3> attributes;

        [[nodiscard]] raster::Paint paint(const Face& face) const {
            return {*face.attributes.surface, triangle, attributes, face.attributes.distance(face.code)};
        }
    };

    /// The anchor for one visible region, unless that shows a side of the face that is culled.
    [[nodiscard]] std::optional<Anchor> anchor_of(const Face& face, bool negative_region, bool tint) const;
    [[nodiscard]] Anchor moved_anchor(const Anchor& uncut, const ClippedPolygon& polygon);
    [[nodiscard]] Anchor anchor_at(const Anchor& anchor, const std::array<ClipPoint, 3>& corners) const;
    [[nodiscard]] bool shows_mirrored_region(const ClippedPolygon& polygon) const;

    void fill_region(const Face& face, const ClippedPolygon& polygon, bool negative_region);
    void fill_affine(const Anchor& anchor, const Face& face);
    void fill_uncut(const Face& face, const ClippedPolygon& polygon);

    const ClipPlan* plan_;
    raster::Binner* binner_;
    SegmentStage* segments_;
    raster::Viewport viewport_;

    // The rings of the region in hand.
    std::vector<ClipPoint> positions_;
    std::vector<raster::ScreenPoint> points_;
    std::vector<std::uint32_t> ring_ends_;

    std::vector<ClipPoint> known_positions_;
    std::vector<glm::dvec3> known_weights_;
    std::vector<std::array<ClipPoint, 3>> fan_;
};

}  // namespace frusta::engine
