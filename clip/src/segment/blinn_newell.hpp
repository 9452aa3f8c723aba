// James F. Blinn and Martin E. Newell, "Clipping Using Homogeneous Coordinates", 1978, sections 2 and 3.
//
// Each plane gives each end a boundary coordinate B, and is crossed at a = B1 / (B1 - B2). We depart from the
// print in two ways: the near plane is OpenGL's w + z, and values of a are compared by cross-multiplying, so
// that only the two cuts that remain are divided.
#pragma once

#include <bit>

#include "segment/crossing.hpp"

namespace frusta::clip {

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
        stretch.finish(job, a, b);
    }
};

}  // namespace frusta::clip
