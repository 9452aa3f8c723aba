#pragma once

#include "segment/job.hpp"

namespace frusta::clip {

/// A place on a segment, at t = behind / (behind + ahead). For a cut, these are the magnitudes of the ends'
/// boundary coordinates. Two places compare without division, and as finely near one end as near the other.
template <class N>
struct Crossing {
    static constexpr int no_plane = -1;

    N behind, ahead;
    int plane = no_plane;

    [[nodiscard]] static Crossing start() { return {0, 1}; }
    [[nodiscard]] static Crossing end() { return {1, 0}; }

    [[nodiscard]] bool is_cut() const { return plane != no_plane; }

    friend bool operator<(const Crossing& p, const Crossing& q) {
        return p.behind * q.ahead < q.behind * p.ahead;
    }
};

/// What is left of a segment as one plane after another takes its share.
template <class N>
struct Stretch {
    Crossing<N> in = Crossing<N>::start();
    Crossing<N> out = Crossing<N>::end();

    /// The ends have these boundary coordinates, which are not both negative. In a tie the earlier plane
    /// stays.
    void narrow(const N& at_a, const N& at_b, int plane) {
        if (at_a < 0) {
            if (const Crossing<N> entry{-at_a, at_b, plane}; !in.is_cut() || in < entry) {
                in = entry;
            }
        } else if (at_b < 0) {
            if (const Crossing<N> exit{at_a, -at_b, plane}; !out.is_cut() || exit < out) {
                out = exit;
            }
        }
    }

    /// Keeps it, unless it is empty.
    void finish(Job<N>& job, const Point<N>& a, const Point<N>& b) const {
        if (out < in) {
            return job.reject("the segment leaves one plane before it enters another");
        }
        const EdgePoint<N> from = in.is_cut() ? job.cut(a, b, -in.behind, in.ahead, in.plane) : first_end(a);
        job.keep(from, out.is_cut() ? job.cut(a, b, out.behind, -out.ahead, out.plane) : last_end(b));
    }
};

}  // namespace frusta::clip
