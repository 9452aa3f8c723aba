// Danny Cohen and Ivan Sutherland, 1967, as given in Skala, "A new approach to line and line segment clipping
// in homogeneous coordinates", 2005, Algorithm 3.
//
// The outcodes have six independent bits from boundary coordinates, so any w will do. That print sets the
// wrong bits for "below" and mixes up the axes of the bottom cut. Its loop can also be kept going for ever by
// rounding; here each plane cuts once.
#pragma once

#include <bit>

#include "segment/job.hpp"

namespace frusta::clip {

template <class N>
struct CohenSutherland {
    static void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        Outcode code_a = outcode(job.bounds.box_coordinates(a));
        Outcode code_b = outcode(job.bounds.box_coordinates(b));
        if (job.settled_by_outcodes(a, b, code_a, code_b)) {
            return;
        }
        Piece<N> rest{first_end(a), last_end(b)};
        // A cut may round to just outside a plane that the segment does not cross, or no longer does.
        Outcode crossed = code_a | code_b;
        do {
            ++job.counts.steps;
            const bool moves_a = code_a != 0;
            Outcode& code = moves_a ? code_a : code_b;
            const int plane = std::countr_zero(code);
            const EdgePoint<N> cut = job.cut(rest, plane);
            (moves_a ? rest.from : rest.to) = cut;
            crossed &= ~(1U << plane);
            code = outcode(job.bounds.box_coordinates(cut.p)) & crossed;
            if (job.trace) {
                job.trace
                    .step("{} moves there; outcodes: A {}, B {}", moves_a ? "A" : "B", OutcodeName{code_a},
                          OutcodeName{code_b})
                    .segment(rest.from.p, rest.to.p);
            }
            if ((code_a & code_b) != 0) {
                return job.reject("both ends are outside one plane");
            }
        } while ((code_a | code_b) != 0);
        job.pieces.push_back(rest);
    }
};

}  // namespace frusta::clip
