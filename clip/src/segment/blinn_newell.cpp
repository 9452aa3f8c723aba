// James F. Blinn and Martin E. Newell, "Clipping Using Homogeneous Coordinates", 1978, sections 2 and 3.
//
// Each plane gives each end a boundary coordinate B, and is crossed at a = B1 / (B1 - B2). We depart from the
// print in two ways: the near plane is OpenGL's w + z, and values of a are compared by cross-multiplying, so
// that only the two cuts that remain are divided.
#include <bit>

#include "segment/adapter.hpp"
#include "segment/crossing.hpp"

namespace frusta::clip {
namespace {

template <class N>
struct BlinnNewell {
    static constexpr Traits traits{.symmetric = true};

    static void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        const std::array<N, 6> at_a = job.bounds.box_coordinates(a);
        const std::array<N, 6> at_b = job.bounds.box_coordinates(b);
        const Outcode code_a = outcode(at_a);
        const Outcode code_b = outcode(at_b);
        if (job.settled_by_outcodes(a, b, code_a, code_b)) {
            return;
        }
        Stretch<N> stretch;
        for (Outcode crossed = code_a | code_b; crossed != 0; crossed &= crossed - 1) {
            const int plane = std::countr_zero(crossed);
            ++job.counts.steps;
            stretch.narrow(at_a[plane], at_b[plane], plane);
            if (job.trace) {
                job.trace
                    .step("{}: boundary coordinates {} and {}, so it {} at t = {}", PlaneName{plane},
                          at_a[plane], at_b[plane], at_a[plane] < 0 ? "enters" : "leaves",
                          at_a[plane] / (at_a[plane] - at_b[plane]))
                    .plane(plane)
                    .point(cut_edge(a, b, at_a[plane], at_b[plane], job.order).p);
            }
        }
        if (stretch.is_empty()) {
            return job.reject("it leaves one plane before it enters another");
        }
        job.pieces.push_back(stretch.cut(job, a, b));
    }
};

}  // namespace

ClipperInfo blinn_newell() {
    return segment_entry<BlinnNewell>({
        .name = "blinn-newell",
        .source = "Blinn and Newell, Clipping Using Homogeneous Coordinates, 1978",
        .about = "Finds where each plane is crossed from the ends' boundary coordinates, before any division "
                 "by w.",
    });
}

}  // namespace frusta::clip
