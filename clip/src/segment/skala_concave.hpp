// Vaclav Skala, "A new approach to line and line segment clipping in homogeneous coordinates", 2005, section
// 7: the extension to windows that are not convex.
//
// Every edge whose corners are on different sides is crossed. The paper leaves the order of the crossings
// open; we sort them along the line, which takes one division each, and pair them up. A corner on the line is
// put on its left and then on its right, and both results are kept, so that the boundary belongs to the
// window.
#pragma once

#include "segment/skala_window.hpp"

namespace frusta::clip {

template <class N>
class SkalaConcave {
public:
    template <Extent Kind>
    void clip(Job<N>& job, SkalaWindow<N>& window, const Point<N>& a, const Point<N>& b) {
        if (!(a.w > 0) && !(b.w > 0)) {
            return job.reject("neither end has w > 0");
        }
        lay_line<Kind>(job, window, a, b);
        spans_.clear();
        add_spans(job, window, true);
        if (std::any_of(window.sides.begin(), window.sides.end(), [](const N& side) { return side == 0; })) {
            add_spans(job, window, false);
            merge_spans();
        }
        if (spans_.empty()) {
            return job.reject("all corners are on one side of the line");
        }
        // A span ends square to the line, where even a line that grazes an edge has a well-defined cut.
        for (const auto& [in, out] : spans_) {
            WeightedCuts<N, Kind> cuts(job, a, b);
            if (cuts.meet(along(a) - in.place * a.w, along(b) - in.place * b.w, in.edge) &&
                cuts.meet(out.place * a.w - along(a), out.place * b.w - along(b), out.edge)) {
                cuts.keep();
            }
        }
    }

private:
    struct Hit {
        N place;  ///< see `along`
        int edge;
    };
    struct Span {
        Hit in, out;
    };

    /// The coordinate that grows fastest along the line.
    [[nodiscard]] N along(const Point<N>& p) const { return backward_ ? -p[axis_] : p[axis_]; }

    template <Extent Kind>
    void lay_line(Job<N>& job, SkalaWindow<N>& window, const Point<N>& a, const Point<N>& b) {
        const Point<N> e = Kind == Extent::line ? b : b - a;
        Point<N> s{a.w * e.x - e.w * a.x, a.w * e.y - e.w * a.y};
        const N length = max_norm(s);
        // Any line through a lone point will tell whether it is inside.
        s = length == 0 ? Point<N>{1} : unit_scale(length) * s;
        axis_ = magnitude(s.x) < magnitude(s.y) ? 1 : 0;
        backward_ = s[axis_] < 0;
        const bool b_is_nearer =
            product_less(magnitude(a.w), job.bounds.size_of(b), magnitude(b.w), job.bounds.size_of(a));
        const Point<N>& anchor = b_is_nearer ? b : a;
        window.classify(job, anchor.w < 0 ? -anchor : anchor, s);
        for (std::size_t k = 0; k < window.sides.size(); ++k) {
            job.watch(window.sides[k], window.sides[window.after(k)]);
        }
    }

    void add_spans(Job<N>& job, const SkalaWindow<N>& window, bool zero_is_left) {
        hits_.clear();
        const auto is_left = [&](std::size_t k) {
            return zero_is_left ? window.sides[k] >= 0 : window.sides[k] > 0;
        };
        for (std::size_t k = 0; k < window.corners.size(); ++k) {
            const std::size_t next = window.after(k);
            if (is_left(k) != is_left(next)) {
                const Point<N> hit = cut_edge(window.corners[k], window.corners[next], window.sides[k],
                                              window.sides[next], CutOrder::ordered)
                                         .p;
                hits_.push_back({along(hit), static_cast<int>(k)});
                ++job.counts.intersections;
                if (job.trace) {
                    job.trace.step("edge {} is crossed at ({}, {})", k, hit.x, hit.y)
                        .plane(static_cast<int>(k))
                        .point(hit);
                }
            }
        }
        std::sort(hits_.begin(), hits_.end(), [](const Hit& p, const Hit& q) { return p.place < q.place; });
        for (std::size_t i = 0; i + 1 < hits_.size(); i += 2) {
            spans_.push_back({hits_[i], hits_[i + 1]});
        }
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
    std::vector<Hit> hits_;
    std::vector<Span> spans_;
};

}  // namespace frusta::clip
