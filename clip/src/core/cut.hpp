// Where an edge crosses a plane. Segments and polygons share this, so that their cuts agree.
#pragma once

#include "core/point.hpp"

namespace frusta::clip {

/// The point u a + t b of an edge from a to b. Both weights are kept, because 1 - t loses a small u.
template <class N>
struct EdgePoint {
    Point<N> p;
    N u{}, t{};
};

/// The cut of the edge from a to b, whose ends have the boundary coordinates `at_a` and `at_b`. These must
/// differ, and must not have the same sign.
///
/// An ordered cut starts from the end that is nearer to the plane, or from the inside one if they are equally
/// near. So it does not depend on the edge's direction, and a far end cannot swamp the digits of a near one.
template <class N>
[[nodiscard]] inline EdgePoint<N> cut_edge(const Point<N>& a, const Point<N>& b, const N& at_a, const N& at_b,
                                           CutOrder order) {
    const bool from_a = order == CutOrder::traversal || (at_a < at_b ? -at_a < at_b : at_a <= -at_b);
    if (from_a) {
        const N t = at_a / (at_a - at_b);
        return {a + t * (b - a), N(1) - t, t};
    }
    const N u = at_b / (at_b - at_a);
    return {b + u * (a - b), u, N(1) - u};
}

}  // namespace frusta::clip
