// Parametric clipping with a division for each plane: the points a + t s for t from `t_in` to `t_out`.
#pragma once

#include "segment/job.hpp"

namespace frusta::clip {

template <class N>
struct Interval {
    N t_in = 0;
    N t_out = 1;
    int plane_in = no_plane;
    int plane_out = no_plane;

    void keep(Job<N>& job, const Point<N>& a, const Point<N>& b, const Point<N>& s) const {
        const auto cut = [&](const N& t, int plane) {
            EdgePoint<N> end{a + t * s, 1 - t, t};
            job.bounds.snap(end.p, plane);
            return end;
        };
        job.keep(plane_in == no_plane ? first_end(a) : cut(t_in, plane_in),
                 plane_out == no_plane ? last_end(b) : cut(t_out, plane_out));
    }
};

}  // namespace frusta::clip
