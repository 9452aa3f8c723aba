// You-Dong Liang and Brian A. Barsky, "A New Concept and Method for Line Clipping", 1984, as taught in Cao's
// lecture on clipping, 2018.
//
// Each side of the box is an inequality t p <= q. Here q is the first end's boundary coordinate and p is what
// it loses on the way to the second, which holds for any w. One slide drops a segment with t1 = t2; we keep
// it, as it touches a corner.
#include "segment/adapter.hpp"
#include "segment/interval.hpp"

namespace frusta::clip {
namespace {

template <class N>
struct LiangBarsky {
    static void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        const std::array<N, 6> at_a = job.bounds.box_coordinates(a);
        const std::array<N, 6> at_b = job.bounds.box_coordinates(b);
        Interval<N> t;
        for (int side = 0; side < job.bounds.plane_count(); ++side) {
            ++job.counts.steps;
            const N& q = at_a[side];
            const N p = q - at_b[side];
            if (job.trace) {
                job.trace.step("{}: p = {}, q = {}", PlaneName{side}, p, q).plane(side);
            }
            // This covers the parallel case, p = 0 and q < 0, and a q / p that would round to 1 from above.
            if (q < 0 && at_b[side] < 0) {
                return job.reject("both ends are outside that side");
            }
            if (p == 0) {
                continue;
            }
            ++job.counts.intersections;
            const N r = q / p;
            if (p < 0 && r > t.t_in) {
                t.t_in = r;
                t.plane_in = side;
            } else if (p > 0 && r < t.t_out) {
                t.t_out = r;
                t.plane_out = side;
            }
            if (job.trace) {
                job.trace
                    .step("{} at q / p = {}, which leaves t = {} to {}", p < 0 ? "enters" : "leaves", r,
                          t.t_in, t.t_out)
                    .plane(side)
                    .point(a + r * (b - a));
            }
            if (t.t_in > t.t_out) {
                return job.reject("no t is left");
            }
        }
        t.keep(job, a, b, b - a);
    }
};

}  // namespace

ClipperInfo liang_barsky() {
    return segment_entry<LiangBarsky>({
        .name = "liang-barsky",
        .source = "Liang and Barsky, A New Concept and Method for Line Clipping, 1984",
        .about =
            "Narrows the parameter's range by one inequality for each side, and computes the two ends last.",
    });
}

}  // namespace frusta::clip
