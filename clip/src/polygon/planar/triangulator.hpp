// Triangles for a polygon with holes, in O(n log n).
//
// The plane sweep of Garey, Johnson, Preparata and Tarjan, "Triangulating a Simple Polygon", 1978, with its
// two passes made one: each stretch of the sweep line that is inside keeps the convex chain of what is still
// to be triangulated behind it. Rings may wind either way, and may touch and cross.
#pragma once

#include <array>

#include "polygon/planar/chart.hpp"
#include "polygon/planar/sweep.hpp"

namespace frusta::clip::polygon {

struct Triangle {
    std::array<std::uint32_t, 3> corners;
    /// From each corner to the next: the sweep's edge, or `none` for a diagonal.
    std::array<std::uint32_t, 3> edges;
};

class Triangulator {
public:
    /// Tiles the rings' even-odd fill with triangles that wind as the outline does. If the sweep gives up it
    /// returns false, and the triangles are fans, which overlap but have the same even-odd fill.
    bool run(std::span<const ClipPoint> points, std::span<const Ring> rings);

    [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }
    [[nodiscard]] const Sweep& sweep() const { return sweep_; }
    [[nodiscard]] const Chart& chart() const { return chart_; }

private:
    /// A vertex of a chain. `edge` lies between it and its right neighbour.
    struct Link {
        std::uint32_t point;
        std::uint32_t left = none;
        std::uint32_t right = none;
        std::uint32_t edge = none;
    };

    /// The links at a chain's two ends, and the one that the sweep met last.
    struct Chain {
        std::uint32_t left = none;
        std::uint32_t right = none;
        std::uint32_t newest = none;

        [[nodiscard]] bool inside() const { return newest != none; }
    };

    void pass(const Sweep::Event& event);
    std::uint32_t add_link(std::uint32_t point);
    void extend_left(Chain& chain, std::uint32_t point, std::uint32_t edge);
    void extend_right(Chain& chain, std::uint32_t point, std::uint32_t edge);
    Chain split(Chain& chain);
    void close(Chain chain, std::uint32_t point, std::uint32_t left_edge, std::uint32_t right_edge);

    Chart chart_;
    std::vector<glm::dvec2> flat_;
    Sweep sweep_;
    std::vector<Chain> chains_;  ///< for each edge, that of the stretch to its right
    std::vector<Link> links_;
    std::vector<Triangle> triangles_;
};

}  // namespace frusta::clip::polygon
