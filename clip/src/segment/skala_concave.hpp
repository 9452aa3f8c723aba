// Vaclav Skala, "A new approach to line and line segment clipping in homogeneous coordinates", 2005, section
// 7: the extension to windows that are not convex.
//
// Every edge whose corners are on different sides is crossed. The paper leaves the order of the crossings
// open; we sort them along the line, which takes one division each, and pair them up. A corner on the line is
// put on its left and then on its right, and both results are kept, so that the boundary is inside.
#pragma once

#include "segment/skala_window.hpp"

namespace frusta::clip {

template <class N>
class SkalaConcave {
public:
    template <Extent Kind>
    void clip(SegmentTask<N>& task, SkalaWindow<N>& window, const Point<N>& a, const Point<N>& b) {
        if (!(a.w > 0) && !(b.w > 0)) return task.reject("neither end has w > 0");
        lay_line<Kind>(task, window, a, b);
        spans_.clear();
        add_spans(task, window, true);
        if (std::any_of(window.sides.begin(), window.sides.end(), [](const N& side) { return side == 0; })) {
            add_spans(task, window, false);
            merge_spans();
        }
        if (spans_.empty()) return task.reject("all corners are on one side of the line");
        // A span ends square to the line, where even a line that grazes an edge has a well-defined cut.
        for (const auto& [in, out] : spans_) {
            WeightedCuts<SegmentTask<N>, Kind> cuts(task, a, b);
            if (cuts.meet(along(a) - in.place * a.w, along(b) - in.place * b.w, in.edge) &&
                cuts.meet(out.place * a.w - along(a), out.place * b.w - along(b), out.edge)) {
                cuts.keep();
            }
        }
    }

private:
    struct EdgeHit {
        N place;  ///< see `along`
        int edge;
    };
    struct Span {
        EdgeHit in, out;
    };

    /// The coordinate that grows fastest along the line.
    [[nodiscard]] N along(const Point<N>& p) const { return backward_ ? -p[axis_] : p[axis_]; }

    template <Extent Kind>
    void lay_line(SegmentTask<N>& task, SkalaWindow<N>& window, const Point<N>& a, const Point<N>& b) {
        const auto [first, e] = anchor_and_direction<Kind>(task.volume, a, b);
        const Point<N>& second = first == a ? b : a;
        Point<N> s{first.w * e.x - e.w * first.x, first.w * e.y - e.w * first.y};
        const N length = max_norm(s);
        // Any line through a lone point will tell whether it is inside.
        s = length == 0 ? Point<N>{1} : unit_scale(length) * s;
        axis_ = magnitude(s.x) < magnitude(s.y) ? 1 : 0;
        backward_ = s[axis_] < 0;
        const bool second_is_nearer = product_less(magnitude(first.w), task.volume.size_of(second),
                                                   magnitude(second.w), task.volume.size_of(first));
        const Point<N>& anchor = second_is_nearer ? second : first;
        window.classify(task, anchor.w < 0 ? -anchor : anchor, s);
        for (int k = 0; k < window.size(); ++k) task.watch(window.sides[k], window.sides[window.after(k)]);
    }

    void add_spans(SegmentTask<N>& task, const SkalaWindow<N>& window, bool zero_is_left) {
        hits_.clear();
        const auto is_left = [&](int k) { return zero_is_left ? window.sides[k] >= 0 : window.sides[k] > 0; };
        for (int k = 0; k < window.size(); ++k) {
            const int next = window.after(k);
            if (is_left(k) != is_left(next)) {
                const Point<N> hit = cut_edge(window.corners[k], window.corners[next], window.sides[k],
                                              window.sides[next], CutOrder::ordered)
                                         .p;
                hits_.push_back({along(hit), k});
                ++task.counts.intersections;
                TRACE(task, "{} is crossed at ({}, {})", PlaneName{k}, hit.x, hit.y).point(hit);
            }
        }
        std::sort(hits_.begin(), hits_.end(),
                  [](const EdgeHit& p, const EdgeHit& q) { return p.place < q.place; });
        for (std::size_t i = 0; i + 1 < hits_.size(); i += 2) spans_.push_back({hits_[i], hits_[i + 1]});
    }

    void merge_spans() {
        std::sort(spans_.begin(), spans_.end(),
                  [](const Span& p, const Span& q) { return p.in.place < q.in.place; });
        std::size_t count = 0;
        for (const Span& span : spans_) {
            if (count == 0 || spans_[count - 1].out.place < span.in.place) {
                spans_[count++] = span;
            } else if (spans_[count - 1].out.place < span.out.place) {
                spans_[count - 1].out = span.out;
            }
        }
        spans_.resize(count);
    }

    int axis_ = 0;
    bool backward_ = false;
    std::vector<EdgeHit> hits_;
    std::vector<Span> spans_;
};

}  // namespace frusta::clip
