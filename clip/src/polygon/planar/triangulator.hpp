// Triangles for a polygon with holes, in O(n log n).
//
// The plane sweep of Garey, Johnson, Preparata and Tarjan, "Triangulating a Simple Polygon", 1978, with its
// two passes made one: each stretch of the sweep line that is inside keeps the convex chain of what is still
// to be triangulated behind it. Rings may wind either way, and may touch themselves and each other.
#pragma once

#include <array>
#include <cstdint>
#include <frusta/clip/primitives.hpp>
#include <glm/vec2.hpp>
#include <memory_resource>
#include <set>
#include <span>
#include <vector>

#include "polygon/indices.hpp"

namespace frusta::clip::polygon {

struct Triangle {
    std::array<std::uint32_t, 3> corners;
    /// From each corner to the next: the edge of the input, named by its first point, or `none`.
    std::array<std::uint32_t, 3> edges;
};

class Triangulator {
public:
    /// Counter-clockwise triangles that tile the polygon, valid until the next call. If its edges cross they
    /// overlap, but their even-odd fill is still the polygon's.
    std::span<const Triangle> triangulate(std::span<const glm::dvec2> points, std::span<const Ring> rings);

    /// The point after one in its ring, in the last polygon.
    [[nodiscard]] std::uint32_t next(std::uint32_t point) const { return next_[point]; }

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

    /// An edge that the sweep line crosses, with the chain of the stretch to its right.
    struct Active {
        std::uint32_t low;
        std::uint32_t high;
        std::uint32_t edge;
        mutable Chain chain;
    };

    /// Edges are only ever inserted at a known place, so the tree compares them with points alone. Edges that
    /// cross can then make it wrong, but cannot break it.
    struct LeftOf {
        using is_transparent = void;
        const Triangulator* sweep;

        bool operator()(const Active& /*a*/, const Active& /*b*/) const { return false; }
        bool operator()(const Active& edge, std::uint32_t point) const {
            return sweep->turn(edge.low, edge.high, point) < 0;
        }
    };

    void place(std::span<const glm::dvec2> points, std::span<const Ring> rings);
    [[nodiscard]] bool sweep();
    [[nodiscard]] std::size_t gather_edges(std::span<const std::uint32_t> event);
    [[nodiscard]] bool pass(std::span<const std::uint32_t> event);
    void fan(std::span<const Ring> rings);

    [[nodiscard]] int turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const;
    std::uint32_t add_link(std::uint32_t point);
    void extend_left(Chain& chain, std::uint32_t point, std::uint32_t edge);
    void extend_right(Chain& chain, std::uint32_t point, std::uint32_t edge);
    Chain split(Chain& chain);
    void close(Chain chain, std::uint32_t point, std::uint32_t left_edge, std::uint32_t right_edge);

    std::vector<glm::dvec2> at_;
    std::vector<std::uint32_t> next_;
    std::vector<std::uint32_t> previous_;
    std::vector<std::uint32_t> order_;
    double tolerance_ = 0;
    std::size_t splits_left_ = 0;

    std::pmr::unsynchronized_pool_resource pool_;
    std::pmr::multiset<Active, LeftOf> active_{LeftOf{this}, &pool_};
    std::vector<Active> starting_;
    std::vector<Link> links_;
    std::vector<Triangle> triangles_;
};

}  // namespace frusta::clip::polygon
