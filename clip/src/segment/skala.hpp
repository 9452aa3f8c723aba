// Vaclav Skala, "A new approach to line and line segment clipping in homogeneous coordinates", 2005: C_L for
// lines (Algorithm 2) and C_LS for segments (Algorithm 4). Neither divides.
//
// The sides of the line p = A x B that the window's corners are on select a row of a table, which names the
// two edges that it crosses. Departures from the print:
//   - Rows are directed, IN and OUT. That keeps the segment's direction and w > 0, and makes MASK needless;
//   the
//     printed MASK does not fit the printed numbering.
//   - If every corner has p . x >= 0 they are classed again with > 0; else a line along an edge shows one way
//   only.
//   - Outcodes are four independent tests, and an edge cuts only a segment that crosses it, so any w will do.
//   - p x e is written as the weighted sum (A . e) B - (B . e) A, which carries z, and lets near and far
//   compete.
#pragma once

#include <optional>

#include "segment/skala_concave.hpp"

namespace frusta::clip {

template <class N>
class Skala {
public:
    static constexpr Traits traits{.unscaled_weights = true};

    explicit Skala(const Bounds<N>& bounds) : window_(bounds), edge_planes_(bounds.shape().edge_planes) {
        const std::size_t n = window_.corners.size();
        if (bounds.shape().kind == VolumeKind::concave) {
            concave_.emplace();
        } else if (n <= most_table_corners) {
            for (unsigned c = 0; c < 1U << n; ++c) {
                table_.push_back(scan([c](std::size_t k) { return (c >> k & 1) != 0; }));
            }
        }
    }

    /// C_LS.
    void clip(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        if (job.bounds.is_box() && job.settled_by_outcodes(a, b, outcode(job.bounds.box_coordinates(a)),
                                                           outcode(job.bounds.box_coordinates(b)))) {
            return;
        }
        clip_by_edges<Extent::segment>(job, a, b);
    }

    /// C_L.
    void clip_line(Job<N>& job, const Point<N>& a, const Point<N>& s) {
        clip_by_edges<Extent::line>(job, a, s);
    }

private:
    /// Larger windows have their row worked out on the fly, as the paper suggests.
    static constexpr std::size_t most_table_corners = 8;
    static constexpr int no_edge = -1;

    /// Edge k runs from corner k to the next. Along IN the corners' bits go from 1 to 0, along OUT from 0
    /// to 1.
    struct Row {
        int in = no_edge;
        int out = no_edge;
    };

    template <Extent Kind>
    void clip_by_edges(Job<N>& job, const Point<N>& a, const Point<N>& b) {
        if (concave_) {
            return concave_->template clip<Kind>(job, window_, a, b);
        }
        // A x (B - A) is A x B, but keeps the digits of a short segment.
        const Point<N> s = Kind == Extent::line ? b : b - a;
        window_.classify(job, a, s);
        const N error = window_.error(job.bounds, a, s);
        Row row = look_up(job, [&](std::size_t k) { return window_.sides[k] >= -error; });
        if (row.in == no_edge && window_.sides[0] >= -error) {
            row = look_up(job, [&](std::size_t k) { return window_.sides[k] > error; });
        }
        const bool has_row = row.in != no_edge;
        if (!has_row && magnitude(window_.sides[0]) > error) {
            return job.reject("all corners are on one side of the line");
        }
        WeightedCuts<N, Kind> cuts(job, a, b);
        const bool met = has_row && is_clear(row.in, error) && is_clear(row.out, error)
                             ? cuts.meet(edge_planes_[row.in]) && cuts.meet(edge_planes_[row.out])
                             : meet_every_edge(job, cuts);
        if (met && (!job.bounds.bounds_z() || (cuts.meet(near_plane) && cuts.meet(far_plane)))) {
            cuts.keep();
        }
    }

    template <class Bit>
    [[nodiscard]] Row scan(Bit bit) const {
        Row row;
        const int n = static_cast<int>(window_.corners.size());
        bool next = bit(0);
        for (int k = n - 1; k >= 0; --k) {
            const bool here = bit(k);
            row.in = here > next ? k : row.in;
            row.out = here < next ? k : row.out;
            next = here;
        }
        return row;
    }

    template <class Bit>
    [[nodiscard]] Row look_up(Job<N>& job, Bit bit) const {
        unsigned c = 0;
        for (std::size_t k = 0; !table_.empty() && k < window_.corners.size(); ++k) {
            c |= static_cast<unsigned>(bit(k)) << k;
        }
        const Row row = table_.empty() ? scan(bit) : table_[c];
        if (job.trace) {
            std::string bits;
            for (std::size_t k = window_.corners.size(); k-- > 0;) {
                bits += bit(k) ? '1' : '0';
            }
            trace_row(job, bits, row);
        }
        return row;
    }

    void trace_row(Job<N>& job, const std::string& bits, Row row) const {
        if (row.in == no_edge) {
            job.trace.step("c = {}: no edges in that row", bits);
            return;
        }
        const auto name = [&](int edge) { return PlaneName{static_cast<int>(edge_planes_[edge])}; };
        job.trace.step("c = {}: IN is {}, OUT is {}", bits, name(row.in), name(row.out));
        for (const int edge : {row.in, row.out}) {
            job.trace.segment(window_.corners[edge], window_.corners[window_.after(edge)]);
        }
    }

    /// Whether rounding cannot have put either corner of an edge on the wrong side.
    [[nodiscard]] bool is_clear(int edge, const N& error) const {
        return !has_rounding<N> || std::min(magnitude(window_.sides[edge]),
                                            magnitude(window_.sides[window_.after(edge)])) > error;
    }

    template <Extent Kind>
    bool meet_every_edge(Job<N>& job, WeightedCuts<N, Kind>& cuts) const {
        if (job.trace) {
            job.trace.step("p is zero, or within rounding of a corner: try every edge");
        }
        return std::all_of(edge_planes_.begin(), edge_planes_.end(),
                           [&](int plane) { return cuts.meet(plane); });
    }

    SkalaWindow<N> window_;
    std::vector<std::uint32_t> edge_planes_;
    std::vector<Row> table_;
    std::optional<SkalaConcave<N>> concave_;
};

}  // namespace frusta::clip
