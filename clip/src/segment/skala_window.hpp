// What Skala's clippers for convex and concave windows share: the corners' sides, and cuts without division.
#pragma once

#include "segment/crossing.hpp"

namespace frusta::clip {

template <class N>
struct SkalaWindow {
    explicit SkalaWindow(const Bounds<N>& bounds) : sides(bounds.shape().corners.size()) {
        for (const glm::dvec2& corner : bounds.shape().corners) {
            corners.push_back(bounds.point({corner, 0}));
        }
    }

    std::vector<Point<N>> corners;
    std::vector<N> sides;  ///< p . x for each corner x: positive on the left of the line

    [[nodiscard]] std::size_t after(std::size_t corner) const {
        return corner + 1 == corners.size() ? 0 : corner + 1;
    }

    /// Sets the sides for the line p = a x s, in x, y and w.
    void classify(Job<N>& job, const Point<N>& a, const Point<N>& s) {
        const N pa = a.y * s.w - a.w * s.y;
        const N pb = a.w * s.x - a.x * s.w;
        const N pc = a.x * s.y - a.y * s.x;
        for (std::size_t k = 0; k < corners.size(); ++k) {
            sides[k] = pa * corners[k].x + pb * corners[k].y + pc;
        }
        job.counts.steps += corners.size();
        if (job.trace) {
            job.trace.step("p = A x B = [{}, {}, {}]", pa, pb, pc);
            for (std::size_t k = 0; k < corners.size(); ++k) {
                job.trace.step("corner {}: p . x = {}", k, sides[k]).point(corners[k]);
            }
        }
    }

    /// Of those sides.
    [[nodiscard]] static N error(const Bounds<N>& bounds, const Point<N>& a, const Point<N>& s) {
        if constexpr (has_rounding<N>) {
            return rounding_error(bounds.size_of(a) * bounds.size_of(s));
        } else {
            return 0;
        }
    }
};

/// Clips by the planes that it is shown, and gives the ends as sums of a and b with unscaled weights.
template <class N, Extent Kind>
class WeightedCuts {
public:
    WeightedCuts(Job<N>& job, const Point<N>& a, const Point<N>& b) : job_(job), a_(a), b_(b) {}

    /// False if nothing is inside the plane.
    bool meet(int plane) {
        const N at_a = job_.bounds.boundary_coordinate(plane, a_);
        const N at_b = job_.bounds.boundary_coordinate(plane, b_);
        job_.watch(at_a, at_b);
        if (job_.trace) {
            job_.trace.step("{}: A . e = {}, B . e = {}", PlaneName{plane}, at_a, at_b).plane(plane);
        }
        const bool met = meet(at_a, at_b, plane);
        if (!met) {
            job_.reject("it is wholly outside there");
        }
        return met;
    }

    bool meet(const N& at_a, const N& at_b, int plane) {
        if constexpr (Kind == Extent::segment) {
            return stretch_.narrow(at_a, at_b, plane);
        } else {
            if (at_b > 0) {
                stretch_.enter({-at_a, at_b, plane});
            } else if (at_b < 0) {
                stretch_.leave({at_a, -at_b, plane});
            } else {
                return at_a >= 0;
            }
            return true;
        }
    }

    void keep() {
        const auto& [in, out] = stretch_;
        if (stretch_.is_empty() || (Kind == Extent::line && !(in.is_cut() && out.is_cut()))) {
            return job_.reject("it leaves before it enters");
        }
        const EdgePoint<N> from = in.is_cut() ? cut(in) : first_end(a_);
        job_.keep(from, out.is_cut() ? cut(out) : last_end(b_));
    }

private:
    EdgePoint<N> cut(Crossing<N> crossing) {
        ++job_.counts.intersections;
        auto& [t, u, plane] = crossing;
        if constexpr (has_rounding<N>) {
            // A shift, so that small weights do not push the point's digits out of the format.
            const N scale = unit_scale(std::max(u, magnitude(t)));
            u = scale * u;
            t = scale * t;
        }
        EdgePoint<N> end{u * a_ + t * b_, u, t};
        job_.bounds.snap(end.p, plane);
        if (job_.trace) {
            job_.trace.step("cut by {}: {} A + {} B = {}", PlaneName{plane}, u, t, end.p)
                .plane(plane)
                .point(end.p);
        }
        return end;
    }

    Job<N>& job_;
    const Point<N>&a_, &b_;
    Stretch<N> stretch_;
};

}  // namespace frusta::clip
