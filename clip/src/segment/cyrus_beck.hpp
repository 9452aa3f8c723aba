// Mike Cyrus and Jay Beck, "Generalized Two- and Three-Dimensional Clipping", 1978, as given in Algorithm 1
// of Skala's papers of 1994 and 2005.
//
// Planes are homogeneous and face inward, so any w will do. The 2005 print computes the second end from the
// already moved first, and drops t_min = t_max; both leave the parallel case open. We also stop as soon as no
// t is left, which the prints do not.
#pragma once

#include "segment/interval.hpp"

namespace frusta::clip {

/// A Cyrus-Beck clip under way. Skala's algorithms for hulls take the same steps, on fewer planes.
template <class N, Extent Kind>
class CyrusBeckSteps {
public:
    CyrusBeckSteps(Job<N>& job, const Point<N>& a, const Point<N>& b) : job_(job), a_(a), b_(b) {}

    /// The s of a + t s.
    [[nodiscard]] Point<N> direction() const { return is_line ? b_ : b_ - a_; }

    /// Narrows t by one plane. False if no t is left.
    [[gnu::always_inline]] bool step(int plane) {
        const Point<N>& normal = job_.bounds.planes()[plane];
        const N at_a = dot(normal, a_);
        const N at_b = dot(normal, b_);
        job_.watch(at_a, at_b);
        // n . b - n . a costs what n . s does, and cannot cut an end that is inside.
        const N rate = is_line ? at_b : at_b - at_a;
        if (at_a < 0 && (is_line ? rate == 0 : at_b < 0)) {
            if (job_.trace) {
                job_.trace.step("reject: it is wholly outside {}", PlaneName{plane}).plane(plane);
            }
            return false;
        }
        if (rate == 0) {
            if (job_.trace) {
                job_.trace.step("{}: parallel, and inside", PlaneName{plane}).plane(plane);
            }
            return true;
        }
        return cross(plane, -at_a / rate, rate > 0);
    }

    /// Steps through every plane, and keeps what is left.
    void run() {
        for (int plane = 0; plane < job_.bounds.plane_count(); ++plane) {
            ++job_.counts.steps;
            if (!step(plane)) {
                return;
            }
        }
        keep();
    }

    void keep() {
        if (is_bounded()) {
            t_.keep(job_, a_, b_, direction());
        }
    }

private:
    static constexpr bool is_line = Kind == Extent::line;

    [[nodiscard]] bool is_bounded() const {
        return !is_line || (t_.plane_in != no_plane && t_.plane_out != no_plane);
    }

    [[gnu::always_inline]] bool cross(int plane, const N& t, bool enters) {
        ++job_.counts.intersections;
        if (enters) {
            if (t > t_.t_in || (is_line && t_.plane_in == no_plane)) {
                t_.t_in = t;
                t_.plane_in = plane;
            }
        } else if (t < t_.t_out || (is_line && t_.plane_out == no_plane)) {
            t_.t_out = t;
            t_.plane_out = plane;
        }
        if (job_.trace) {
            job_.trace.step("{}: {} at t = {}", PlaneName{plane}, enters ? "enters" : "leaves", t)
                .plane(plane)
                .point(a_ + t * direction());
        }
        if (t_.t_in > t_.t_out && is_bounded()) {
            job_.reject("it leaves one plane before it enters another");
            return false;
        }
        return true;
    }

    Job<N>& job_;
    const Point<N> a_, b_;
    Interval<N> t_;
};

template <class N>
struct CyrusBeck {
    static void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        CyrusBeckSteps<N, Extent::segment>(job, a, b).run();
    }

    static void clip_line(Job<N>& job, const Point<N>& a, const Point<N>& direction) {
        CyrusBeckSteps<N, Extent::line>(job, a, direction).run();
    }
};

}  // namespace frusta::clip
