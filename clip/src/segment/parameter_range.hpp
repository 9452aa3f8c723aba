// Parametric clipping with a division for each plane.
#pragma once

#include "segment/segment_task.hpp"

namespace frusta::clip {

/// The points a + t s for t from `t_in` to `t_out`.
template <class N>
struct ParameterRange {
    N t_in = 0;
    N t_out = 1;
    int plane_in = no_plane;
    int plane_out = no_plane;

    /// Takes in a plane that is crossed at t, as an entry if `enters` holds and else as an exit.
    void narrow(const N& t, Choice<N> enters, int plane) {
        const N entry = enters(t, t_in);
        const N exit = enters(t_out, t);
        plane_in += (entry > t_in) * (plane - plane_in);
        plane_out += (exit < t_out) * (plane - plane_out);
        t_in = larger(entry, t_in);
        t_out = smaller(exit, t_out);
    }

    [[nodiscard]] Piece<N> cut(const ScaledVolume<N>& volume, const Point<N>& a, const Point<N>& b,
                               const Point<N>& s) const {
        Piece<N> piece{{a + t_in * s, 1 - t_in, t_in},
                       {Choice<N>(plane_out == no_plane)(b, a + t_out * s), 1 - t_out, t_out}};
        volume.snap(piece.from.p, plane_in);
        volume.snap(piece.to.p, plane_out);
        return piece;
    }
};

}  // namespace frusta::clip
