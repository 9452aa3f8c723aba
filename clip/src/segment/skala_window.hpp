// What Skala's clippers for convex and concave windows share: the corners' sides, and cuts without division.
#pragma once

#include "segment/stretch.hpp"

namespace frusta::clip {

/// Guard: A x B is also the smaller end times B - A, which keeps the digits of short and of far segments.
template <Extent Kind, class N>
[[nodiscard]] inline std::array<Point<N>, 2> anchor_and_direction(const ScaledVolume<N>& volume,
                                                                  const Point<N>& a, const Point<N>& b) {
    if constexpr (Kind == Extent::line) return {a, b};
    return {Choice<N>(has_rounding<N> && b_comes_first(volume, a, b))(b, a), b - a};
}

struct CornerSides {
    unsigned c = 0;  ///< bit k is set if corner k has p . x >= 0; only for small windows, and junk beyond
                     ///< their corners
    bool has_tie = false;  ///< a corner is on the line, as far as rounding lets one tell
};

template <class N>
struct SkalaWindow {
    explicit SkalaWindow(const ScaledVolume<N>& volume)
        : planes(volume.shape().edge_planes.begin(), volume.shape().edge_planes.end()) {
        for (const glm::dvec2& corner : volume.shape().corners) corners.push_back(volume.point({corner, 0}));
        for (int k = 0; k < size(); k += 4) {
            const auto at = [&](int i) { return corners[std::min(k + i, size() - 1)]; };
            fours.push_back({{{at(0).x, at(1).x, at(2).x, at(3).x}, {at(0).y, at(1).y, at(2).y, at(3).y}}});
        }
        sides.resize(4 * fours.size());
    }

    std::vector<int> planes;  ///< of the edge from each corner to the next
    std::vector<Point<N>> corners;
    std::vector<std::array<Point<N>, 2>> fours;  ///< the x and the y of four corners; the last one fills up
    std::vector<N> sides;  ///< p . x for each corner x: positive on the left of the line
    N error = 0;           ///< of those

    [[nodiscard]] int size() const { return static_cast<int>(planes.size()); }
    [[nodiscard]] int after(int corner) const { return corner + 1 == size() ? 0 : corner + 1; }
    [[nodiscard]] int sure_side(int corner) const { return certain_sign(sides[corner], error); }
    [[nodiscard]] bool is_all_zero() const {
        return std::all_of(sides.begin(), sides.end(), [](const N& side) { return side == 0; });
    }

    /// Sets the sides for the line p = a x s, in x, y and w.
    CornerSides classify(auto& task, const Point<N>& a, const Point<N>& s) {
        const N pa = a.y * s.w - a.w * s.y;
        const N pb = a.w * s.x - a.x * s.w;
        const N pc = a.x * s.y - a.y * s.x;
        TRACE(task, "p = A x B = [{}, {}, {}]", pa, pb, pc);
        const N doubt = error =
            has_rounding<N> ? rounding_error(task.volume.size_of(a) * task.volume.size_of(s)) : 0;
        CornerSides found;
        N* side = sides.data();
        for (const auto& [x, y] : fours) {
            const Point<N> four = pa * x + pb * y + Point<N>{pc, pc, pc, pc};
            const unsigned right = below(four, -doubt);
            found.c |= (right ^ 15) << (side - sides.data()) % 32;
            found.has_tie |= (has_rounding<N> || is_exact<N>)&&(right | below(-four, -doubt)) != 15;
            for (const N& value : {four.x, four.y, four.z, four.w}) *side++ = value;
        }
        for (int k = 0; task.trace && k < size(); ++k) {
            TRACE(task, "corner {}: p . x = {}", k, sides[k]).point(corners[k]);
        }
        task.counts.steps += size();
        return found;
    }

    /// c as the paper writes it, with corner 0 last.
    [[nodiscard]] std::string bits() const {
        std::string text;
        for (int k = size() - 1; k >= 0; --k) text += sides[k] >= 0 ? '1' : '0';
        return text;
    }
};

/// Clips by the planes that it is shown, and gives the ends as sums of a and b with unscaled weights.
template <class AnyTask, Extent Kind>
class WeightedCuts {
public:
    using N = typename AnyTask::Number;

    WeightedCuts(AnyTask& task, const Point<N>& a, const Point<N>& b) : task_(task), a_(a), b_(b) {}

    /// False if nothing is inside the plane.
    bool meet(int plane) {
        const N at_a = task_.volume.boundary_coordinate(plane, a_);
        const N at_b = task_.volume.boundary_coordinate(plane, b_);
        task_.watch(at_a, at_b);
        TRACE(task_, "{}: A . e = {}, B . e = {}", PlaneName{plane}, at_a, at_b);
        const bool met = meet(at_a, at_b, plane);
        if (!met) task_.reject("it is wholly outside there");
        return met;
    }

    bool meet(const N& at_a, const N& at_b, int plane) {
        if constexpr (Kind == Extent::segment) return stretch_.narrow(at_a, at_b, plane);
        if (at_b > 0) {
            stretch_.enter({-at_a, at_b, plane});
        } else if (at_b < 0) {
            stretch_.leave({at_a, -at_b, plane});
        } else {
            return at_a >= 0;
        }
        return true;
    }

    void keep() {
        const auto& [in, out] = stretch_;
        if (stretch_.is_empty() || (Kind == Extent::line && !(in.is_cut() && out.is_cut())))
            return task_.reject("it leaves before it enters");
        task_.keep({in.is_cut() ? cut(in) : EdgePoint<N>{a_, 1, 0},
                    out.is_cut() ? cut(out) : EdgePoint<N>{b_, 0, 1}});
    }

private:
    EdgePoint<N> cut(Station<N> place) {
        ++task_.counts.intersections;
        auto& [t, u, plane] = place;
        if constexpr (has_rounding<N> && !(AnyTask::is_ordinary && std::is_same_v<N, double>)) {
            // Guard: a shift, so that small weights do not push the point's digits out of the format.
            const N scale = unit_scale(larger(u, magnitude(t)));
            u = scale * u;
            t = scale * t;
        }
        EdgePoint<N> end{u * a_ + t * b_, u, t};
        task_.volume.snap(end.p, plane);
        TRACE(task_, "cut by {}: {} A + {} B = {}", PlaneName{plane}, u, t, end.p).point(end.p);
        return end;
    }

    AnyTask& task_;
    const Point<N>&a_, &b_;
    Stretch<N> stretch_;
};

}  // namespace frusta::clip
