#pragma once

#include "polygon/job.hpp"

namespace frusta::clip::polygon {

/// Writes the part of a ring where `coordinate(p)` is not negative to `out`, which has room for twice its
/// vertices, and gives the end. `cut(a, b, at_a, at_b)` makes a new vertex.
template <class N, class Coordinate, class Cut>
Vertex<N>* keep_half_space(std::span<const Vertex<N>> ring, Vertex<N>* out, Coordinate coordinate, Cut cut) {
    const Vertex<N>* a = &ring.back();
    N at_a = coordinate(a->p);
    for (const Vertex<N>& b : ring) {
        N at_b = coordinate(b.p);
        if (at_b >= 0) {
            if (at_a < 0 && at_b > 0) {
                *out++ = cut(*a, b, at_a, at_b);
            }
            *out = b;
            if (at_a < 0 && at_b == 0) {
                out->edge = none;
            }
            ++out;
        } else if (at_a > 0) {
            *out++ = cut(*a, b, at_a, at_b);
        }
        a = &b;
        at_a = std::move(at_b);
    }
    return out;
}

}  // namespace frusta::clip::polygon
