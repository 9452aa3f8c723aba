// Vaclav Skala, "A new approach to line and line segment clipping in homogeneous coordinates", 2005: C_L for
// lines (Algorithm 2) and C_LS for segments (Algorithm 4). Neither divides.
//
// The sides of the line p = A x B that the window's corners are on select a row of a table, which names the
// two edges that it crosses. Departures from the print:
//   - Rows are directed, IN and OUT. That keeps the segment's direction and w > 0, and makes MASK needless.
//     The printed MASK does not fit the printed numbering.
//   - A corner on the line belongs to both its edges. As printed, a line along an edge shows one way only.
//   - Outcodes are four independent tests, and an edge cuts only a segment that crosses it, so any w will do.
//   - p x e is the weighted sum (A . e) B - (B . e) A, which carries z, and lets near and far compete.
#pragma once

#include "segment/skala_concave.hpp"

namespace frusta::clip {

template <class N>
class Skala {
public:
    static constexpr Traits traits{.symmetric = true, .unscaled_weights = true};

    explicit Skala(const ScaledVolume<N>& volume) : window_(volume), is_concave_(volume.is_concave()) {
        for (unsigned c = 0; window_.size() <= most_table_corners && c < 1U << window_.size(); ++c) {
            table_.push_back(row_for([c](int k) { return (c >> k & 1) != 0; }));
        }
    }

    /// C_LS, Algorithm 4.
    void clip(auto& task, const Point<N>& a, const Point<N>& b) {
        if (!task.volume.is_box()) return cut_by_table<Extent::segment>(task, a, b, true, true);
        const Outcode c_a = task.volume.outcode_of(a);
        const Outcode c_b = task.volume.outcode_of(b);
        if (!task.is_trivial(a, b, c_a, c_b)) {
            constexpr Outcode edges = 0b1111;
            cut_by_table<Extent::segment>(task, a, b, (c_a & edges) != 0, (c_b & edges) != 0);
        }
    }

    /// C_L, Algorithm 2.
    void clip_line(auto& task, const Point<N>& a, const Point<N>& s) {
        cut_by_table<Extent::line>(task, a, s, true, true);
    }

private:
    /// Larger windows have their row worked out on the fly, as the paper suggests.
    static constexpr int most_table_corners = 10;

    /// TAB1 and TAB2. Along the edge IN the corners' bits go from 1 to 0, and along OUT from 0 to 1.
    struct Row {
        int in = no_plane;
        int out = no_plane;
    };

    /// What Algorithms 2 and 4 share.
    template <Extent Kind, class AnyTask>
    void cut_by_table(AnyTask& task, const Point<N>& a, const Point<N>& b, bool cuts_a, bool cuts_b) {
        if constexpr (!AnyTask::is_ordinary) {
            if (is_concave_) return concave_.template clip<Kind>(task, window_, a, b);
        }
        const auto [anchor, s] = anchor_and_direction<Kind>(task.volume, a, b);
        const CornerSides sides = window_.classify(task, anchor, s);
        WeightedCuts<AnyTask, Kind> cuts(task, a, b);
        if (sides.has_tie) [[unlikely]] {
            if (!meet_tied_edges(task, cuts, a, b)) return;
        } else {
            const Row row = table_.empty() ? row_for([&](int k) { return window_.sides[k] >= 0; })
                                           : table_[sides.c & (table_.size() - 1)];
            if (row.in == no_plane) return task.reject("all corners are on one side of the line");
            TRACE(task, "c = {}: IN is {}, OUT is {}", window_.bits(), PlaneName{row.in}, PlaneName{row.out});
            if ((cuts_a && !cuts.meet(row.in)) || (cuts_b && !cuts.meet(row.out))) return;
        }
        if (!task.volume.bounds_z() || (cuts.meet(near_plane) && cuts.meet(far_plane))) cuts.keep();
    }

    [[nodiscard]] Row row_for(auto bit) const {
        Row row;
        bool next = bit(0);
        for (int k = window_.size() - 1; k >= 0; --k) {
            const bool here = bit(k);
            if (here != next) (here ? row.in : row.out) = window_.planes[k];
            next = here;
        }
        return row;
    }

    /// Ties, and the guard against rounding: a corner that may be on the line brings in both its edges.
    bool meet_tied_edges(auto& task, auto& cuts, const Point<N>& a, const Point<N>& b) {
        if (window_.is_all_zero()) {
            if (!(a.w > 0) && !(b.w > 0)) {
                task.reject("neither end has w > 0");
                return false;
            }
            TRACE(task, "p is zero: the ends are one point of the window, so any line through it will do");
            (void)window_.classify(task, a.w > 0 ? a : b, {1, 0, 0, 0});
        }
        int sum = 0;
        bool is_blind = true;
        for (int k = 0; k < window_.size(); ++k) {
            sum += window_.sure_side(k);
            is_blind = is_blind && window_.sure_side(k) == 0;
        }
        if (std::abs(sum) == window_.size()) {
            task.reject("all corners are on one side of the line");
            return false;
        }
        task.counts.fallbacks += is_blind;
        TRACE(task, is_blind ? "rounding hides p: try every edge"
                             : "a corner on the line has both its edges tried");
        for (int k = 0; k < window_.size(); ++k) {
            if (window_.sure_side(k) * window_.sure_side(window_.after(k)) <= 0 &&
                !cuts.meet(window_.planes[k])) {
                return false;
            }
        }
        return true;
    }

    SkalaWindow<N> window_;
    std::vector<Row> table_;
    bool is_concave_;
    SkalaConcave<N> concave_;
};

}  // namespace frusta::clip
