// What a segment algorithm works with. An algorithm is a class template over the number type, with
//
//     void clip(Job<N>& job, const Point<N>& a, const Point<N>& b);
//
// which calls job.keep for each piece in the region w > 0, in order. It may also have a constructor from
// Bounds<N>, a Traits `traits`, and a `clip_line` of the same form, whose a has w > 0 and whose b is a
// direction.
#pragma once

#include <frusta/clip/registry.hpp>
#include <vector>

#include "core/bounds.hpp"
#include "core/cut.hpp"
#include "core/tracer.hpp"

namespace frusta::clip {

inline constexpr int no_plane = -1;

/// Whether b is a segment's second end, or the direction of an infinite line.
enum class Extent : std::uint8_t { segment, line };

struct Traits {
    /// Its arithmetic is the same for a reversed segment. Any other algorithm is given the ends in a fixed
    /// order.
    bool symmetric = false;
    /// It finds the pieces with w < 0 itself.
    bool both_regions = false;
    /// Its weights u and t need not add up to 1, so that it can do without division.
    bool unscaled_weights = false;
};

template <class N>
struct Piece {
    EdgePoint<N> from, to;
    bool mirrored = false;  ///< the points are those of the negated segment
};

template <class N>
struct Job {
    Job(const Volume& volume, const ClipOptions& options)
        : bounds(volume), order(options.cut), trace(options.trace, volume.shape(), bounds.scaling()) {}

    Bounds<N> bounds;
    CutOrder order;
    Tracer trace;
    ClipCounts counts;
    std::vector<Piece<N>> pieces;

    /// In doubles, boundary coordinates up to this size say little of where the segment crosses their plane.
    double grazing = -1;
    /// The segment should be clipped again in rationals.
    bool doubtful = false;

    /// Notes a segment that lies almost in a plane.
    void watch([[maybe_unused]] const N& at_a, [[maybe_unused]] const N& at_b) {
        if constexpr (std::is_same_v<N, double>) {
            doubtful |= std::abs(at_a) + std::abs(at_b) <= grazing;
        }
    }

    void keep(const EdgePoint<N>& from, const EdgePoint<N>& to) { pieces.push_back({from, to}); }

    /// The cut by a plane, put exactly on it.
    [[nodiscard]] EdgePoint<N> cut(const Point<N>& a, const Point<N>& b, const N& at_a, const N& at_b,
                                   int plane) {
        ++counts.intersections;
        return on_plane(cut_edge(a, b, at_a, at_b, order), plane);
    }

    /// The cut of what is left of a segment, with weights that refer to the whole.
    [[nodiscard]] EdgePoint<N> cut(const Piece<N>& rest, int plane) {
        ++counts.intersections;
        const auto& [from, to, mirrored] = rest;
        const EdgePoint<N> cut = cut_edge(from.p, to.p, bounds.boundary_coordinate(plane, from.p),
                                          bounds.boundary_coordinate(plane, to.p), order);
        return on_plane({cut.p, cut.u * from.u + cut.t * to.u, cut.u * from.t + cut.t * to.t}, plane);
    }

    /// Whether two outcodes settle the segment, which is then kept if it is inside.
    [[nodiscard]] bool settled_by_outcodes(const Point<N>& a, const Point<N>& b, Outcode code_a,
                                           Outcode code_b) {
        if (trace) {
            trace.step("outcodes: A {}, B {}", OutcodeName{code_a}, OutcodeName{code_b}).segment(a, b);
        }
        if ((code_a & code_b) != 0) {
            reject("both ends are outside one plane");
            return true;
        }
        if ((code_a | code_b) == 0) {
            keep({a, 1, 0}, {b, 0, 1});
            return true;
        }
        return false;
    }

    void reject(const char* reason) {
        if (trace) {
            trace.step("reject: {}", reason);
        }
    }

private:
    EdgePoint<N> on_plane(EdgePoint<N> cut, int plane) {
        bounds.snap(cut.p, plane);
        if (trace) {
            trace.step("cut by {} at t = {}: {}", PlaneName{plane}, cut.t, cut.p).plane(plane).point(cut.p);
        }
        return cut;
    }
};

template <class N>
[[nodiscard]] EdgePoint<N> first_end(const Point<N>& a) {
    return {a, 1, 0};
}

template <class N>
[[nodiscard]] EdgePoint<N> last_end(const Point<N>& b) {
    return {b, 0, 1};
}

}  // namespace frusta::clip
