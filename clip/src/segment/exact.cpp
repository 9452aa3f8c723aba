// The reference: no shortcut, and no rounding until the pieces are handed back.
#include "polygon/halves.hpp"
#include "segment/adapter.hpp"

namespace frusta::clip {
namespace {

template <class N>
struct ExactSegment {
    static void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        N t0 = 0;
        N t1 = 1;
        for (int plane = 0; plane < job.bounds.plane_count(); ++plane) {
            ++job.counts.steps;
            const N at_a = job.bounds.boundary_coordinate(plane, a);
            const N at_b = job.bounds.boundary_coordinate(plane, b);
            if (job.trace) {
                job.trace.step("{}: boundary coordinates {} and {}", PlaneName{plane}, at_a, at_b)
                    .plane(plane);
            }
            if (at_a < 0 && at_b < 0) {
                return job.reject("both ends are outside that plane");
            }
            if (at_a < 0 || at_b < 0) {
                ++job.counts.intersections;
                const N t = at_a / (at_a - at_b);
                t0 = at_a < 0 ? std::max(t0, t) : t0;
                t1 = at_b < 0 ? std::min(t1, t) : t1;
                if (job.trace) {
                    job.trace.step("crossed at t = {}, which leaves {} to {}", t, t0, t1)
                        .plane(plane)
                        .point(a + t * (b - a));
                }
            }
        }
        if (t0 > t1) {
            return job.reject("no t is left");
        }
        job.keep({a + t0 * (b - a), 1 - t0, t0}, {a + t1 * (b - a), 1 - t1, t1});
    }
};

std::unique_ptr<SegmentClipper> make_exact_segment_clipper(const Volume& volume, const ClipOptions& options) {
    return std::make_unique<SegmentAdapter<ExactSegment, Rational>>(volume, options);
}

}  // namespace

ClipperInfo exact() {
    return {
        .name = "exact",
        .source = "The definition of clipping, in GMP rationals",
        .about = "The plain reference: one half-space after another, with no rounding.",
        .volumes = {VolumeKind::frustum, VolumeKind::rect, VolumeKind::convex, VolumeKind::hull},
        .numbers = {NumberFormat::exact},
        .takes_w = true,
        .make_segment_clipper = make_exact_segment_clipper,
        .make_polygon_clipper = polygon::make_exact,
    };
}

}  // namespace frusta::clip
