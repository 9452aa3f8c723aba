// What goes into a clipper and what comes out. A clipper sees positions only.
#pragma once

#include <cstdint>
#include <glm/vec4.hpp>
#include <span>
#include <vector>

namespace frusta {

/// Homogeneous (x, y, z, w), with w of any sign. Doubles carry it whatever number format a clipper works in.
using ClipPoint = glm::dvec4;

/// The points (1 - t) a + t b for t in [0, 1]. It passes through infinity if the two w differ in sign.
struct Segment {
    ClipPoint a;
    ClipPoint b;
};

/// A visible stretch of a segment, in the segment's direction. Its two w have the segment's sign there, and
/// are never zero.
struct SegmentPiece {
    ClipPoint a;
    ClipPoint b;
    double t0;
    double t1;
    std::uint32_t segment;  ///< index in the batch
};

/// A closed run of points. The rings of one polygon are adjacent, and a hole follows the ring it is in.
struct Ring {
    std::uint32_t first;
    std::uint32_t count;
    std::uint32_t polygon;  ///< index in the batch
    bool hole;
};

/// A batch of planar polygons of either winding.
struct Polygons {
    std::vector<ClipPoint> points;
    std::vector<Ring> rings;

    /// The number of polygons.
    [[nodiscard]] std::uint32_t size() const { return rings.empty() ? 0 : rings.back().polygon + 1; }

    void add(std::span<const ClipPoint> outline) { add_ring(outline, size(), false); }

    /// Adds a hole to the polygon that was added last.
    void add_hole(std::span<const ClipPoint> outline) { add_ring(outline, size() - 1, true); }

    void clear() {
        points.clear();
        rings.clear();
    }

private:
    void add_ring(std::span<const ClipPoint> outline, std::uint32_t polygon, bool hole) {
        rings.push_back({static_cast<std::uint32_t>(points.size()),
                         static_cast<std::uint32_t>(outline.size()), polygon, hole});
        points.insert(points.end(), outline.begin(), outline.end());
    }
};

/// Where a vertex of a piece came from.
enum class Origin : std::uint8_t {
    vertex,    ///< it is input point `source`
    edge,      ///< it lies at `t` on the edge from input point `source` to the next of that ring
    interior,  ///< it lies inside the polygon, where two planes of the volume or two of its edges meet
};

struct PieceVertex {
    ClipPoint position;  ///< w has the polygon's sign there, and is never zero
    double t;
    std::uint32_t source;  ///< index into Polygons::points
    Origin origin;
    bool cut_follows;  ///< the edge to the next vertex is the clipper's, not part of an input edge
};

/// The visible pieces of a batch, in input order. Filling a polygon's rings of one sign of w by the even-odd
/// rule gives its image in that region.
struct PolygonPieces {
    std::vector<PieceVertex> vertices;
    std::vector<Ring> rings;

    [[nodiscard]] std::span<const PieceVertex> vertices_of(const Ring& ring) const {
        return std::span(vertices).subspan(ring.first, ring.count);
    }

    void clear() {
        vertices.clear();
        rings.clear();
    }
};

}  // namespace frusta
