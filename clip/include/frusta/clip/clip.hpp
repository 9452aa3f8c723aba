// The simple case in one call. For many primitives, make a clipper once (registry.hpp) and give it batches.
//
// `spec` is a SPEC, such as "liang-barsky:number=exact"; without one the volume's default clipper serves.
// These throw Error for a point that is not finite, and as parse_spec and Registry::require do.
#pragma once

#include <frusta/clip/primitives.hpp>
#include <frusta/clip/volume.hpp>
#include <span>
#include <string_view>
#include <vector>

namespace frusta {

/// A visible stretch of a polyline, in its direction. Point i of the polyline has t = i.
struct PolylinePiece {
    std::vector<ClipPoint> points;
    double t0;
    double t1;
};

[[nodiscard]] std::vector<SegmentPiece> clip_segment(const Segment& segment, const Volume& volume,
                                                     std::string_view spec = {});

[[nodiscard]] std::vector<PolylinePiece> clip_polyline(const std::vector<ClipPoint>& points,
                                                       const Volume& volume, std::string_view spec = {});

/// `rings` are the outline and then the holes. For pieces that are separate, valid polygons, ask for
/// "weiler-atherton".
[[nodiscard]] PolygonPieces clip_polygon(const std::vector<std::vector<ClipPoint>>& rings,
                                         const Volume& volume, std::string_view spec = {});

/// Joins the pieces of a batch whose segments are those of a polyline, in order. Mere touches are left out.
[[nodiscard]] std::vector<PolylinePiece> join_pieces(std::span<const SegmentPiece> pieces);

/// The triangles that `tessellate` makes of an outline, as indices of its points, and wound as it is. There
/// are none if it has no area, or crosses itself between its points.
[[nodiscard]] std::vector<glm::uvec3> tile_outline(std::span<const glm::dvec2> outline);

}  // namespace frusta
