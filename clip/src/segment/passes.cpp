#include "segment/passes.hpp"

#include <limits>
#include <tuple>

#include "core/negative_w.hpp"
#include "segment/lines.hpp"

namespace frusta::clip {
namespace {

/// The smaller end comes first, so that a parameter measured from it keeps the digits of both.
template <class N>
bool comes_first(const Bounds<N>& bounds, const Point<N>& a, const Point<N>& b) {
    const N size_a = bounds.size_of(a);
    const N size_b = bounds.size_of(b);
    return std::tie(size_a, a.x, a.y, a.z, a.w) < std::tie(size_b, b.x, b.y, b.z, b.w);
}

/// A z that is free saturates; the other coordinates are about to be confined.
template <class N>
Point<N> divide_by_w(const Point<N>& p) {
    Point<N> divided = p / p.w;
    if constexpr (std::is_floating_point_v<N>) {
        divided.z = std::clamp(divided.z, std::numeric_limits<N>::lowest(), std::numeric_limits<N>::max());
    }
    return divided;
}

/// For a rational point whose positive w is too small for a double: the same point at a larger scale.
ClipPoint widen_tiny(const Point<Rational>& p) {
    using Limits = std::numeric_limits<double>;
    const int power =
        std::min(Limits::min_exponent - p.w.exponent(), Limits::max_exponent - 1 - max_norm(p).exponent());
    ClipPoint point = widen(Rational(1).scaled(power) * p);
    point.w = std::max(point.w, Limits::denorm_min());
    return point;
}

}  // namespace

template <class N>
std::span<const Pass<N>> Passes<N>::of_segment(const Segment& segment) {
    a_ = job.bounds.scaling().template load<N>(segment.a);
    b_ = job.bounds.scaling().template load<N>(segment.b);
    const Point<N>& a = a_.p;
    const Point<N>& b = b_.p;
    const bool any_positive = a.w > 0 || b.w > 0;
    const bool any_negative = a.w < 0 || b.w < 0;
    const Regions regions = regions_to_clip(w_, any_positive, any_negative);
    through_origin_ = sign_of(a.w) != sign_of(b.w) && meets_origin();

    is_line_ = false;
    reached_ = 0;
    assess();
    std::size_t count = 0;
    if (through_origin_) {
        for (const Point<N>* end : {&a, &b}) {
            if (end->w > 0 || (end->w < 0 && regions.mirrored)) {
                add_pass(count, *end, *end, end->w < 0);
            }
        }
    } else if (traits_.both_regions) {
        add_pass(count, a, b, false);
    } else {
        const bool mirrored_first = a.w < 0;
        for (const bool mirrored : {mirrored_first, !mirrored_first}) {
            if (mirrored ? regions.mirrored : regions.direct) {
                add_pass(count, a, b, mirrored);
            }
        }
    }
    return {passes_.data(), count};
}

template <class N>
std::span<const Pass<N>> Passes<N>::of_line(const Segment& line, bool whole) {
    const auto ray = ray_of<std::conditional_t<is_exact<N>, Rational, double>>(line);
    job.doubtful = false;
    if (!ray) {
        return {};
    }
    if constexpr (is_exact<N>) {
        a_ = {ray->origin};
        b_ = {ray->direction};
    } else {
        // The length of a direction is free: one like the point's size suits the format best.
        a_ = {job.bounds.scaling().template load<N>(widen(ray->origin)).p};
        b_ = {job.bounds.scaling().template load_normalized<N>(widen(ray->direction)).p};
    }
    is_line_ = true;
    through_origin_ = false;
    assess();
    std::size_t count = 0;
    if (job.bounds.size_of(b_.p) == 0) {
        add_pass(count, a_.p, a_.p, false);  // the two points are one, or differ only in a z that is free
    } else if (whole) {
        passes_[count++] = {.a = a_.p, .b = b_.p, .extent = Extent::line};
    } else {
        add_pass(count, -b_.p, a_.p, false);
        add_pass(count, a_.p, b_.p, false);
    }
    return {passes_.data(), count};
}

/// Doubles are to be trusted, so they look out for the two ways in which rounding is magnified: ends that are
/// almost opposite as 4-vectors, which cancel (two far ends are), and a segment that lies almost in a plane.
template <class N>
inline void Passes<N>::assess() {
    if constexpr (std::is_same_v<N, double>) {
        const Bounds<N>& bounds = job.bounds;
        const double size_a = bounds.size_of(a_.p);
        const double size_b = bounds.size_of(b_.p);
        const double product = size_a * size_b;
        double apart = bounds.size_of(size_b * a_.p + size_a * b_.p);
        if (is_line_) {
            apart = std::min(apart, bounds.size_of(size_b * a_.p - size_a * b_.p));
        }
        job.doubtful = !(apart > 0x1p-16 * product && product > 0x1p-500);
        job.grazing = job.doubtful ? 0 : 0x1p-24 * larger(size_a, size_b) * (product / apart);
        if (bounds.is_box()) {
            // Where boundary coordinates are exact, a segment right in a plane is no risk.
            const bool exact =
                bounds.bounds_z() || (std::abs(a_.p.w) == 1 && (is_line_ || std::abs(b_.p.w) == 1));
            const std::array<N, 6> at_a = bounds.box_coordinates(a_.p);
            const std::array<N, 6> at_b = bounds.box_coordinates(b_.p);
            for (int plane = 0; plane < bounds.plane_count(); ++plane) {
                if (!exact || at_a[plane] != 0 || at_b[plane] != 0) {
                    job.watch(at_a[plane], at_b[plane]);
                }
            }
            job.grazing = -1;
        }
    }
}

template <class N>
inline void Passes<N>::add_pass(std::size_t& count, const Point<N>& a, const Point<N>& b, bool mirrored) {
    Pass<N>& pass = passes_[count++];
    pass.a = mirrored ? -a : a;
    pass.b = mirrored ? -b : b;
    pass.mirrored = mirrored;
    pass.extent = Extent::segment;
    pass.reversed = !is_exact<N> && !traits_.symmetric && job.order == CutOrder::ordered &&
                    comes_first(job.bounds, pass.b, pass.a);
    if (pass.reversed) {
        std::swap(pass.a, pass.b);
    }
}

/// A segment through (0, 0, 0, 0) is one point of space, and no algorithm could divide its cuts. Where z is
/// free, one through (0, 0, z, 0) is one point of the window.
template <class N>
bool Passes<N>::meets_origin() const {
    const Point<N>& a = a_.p;
    const Point<N>& b = b_.p;
    return a.x * b.w == b.x * a.w && a.y * b.w == b.y * a.w &&
           (!job.bounds.bounds_z() || a.z * b.w == b.z * a.w);
}

template <class N>
void Passes<N>::announce(const Pass<N>& pass) {
    Tracer& trace = job.trace;
    trace.set_mirrored(pass.mirrored);
    if (through_origin_) {
        trace.step("the segment meets x = y = w = 0, so each end stands for its whole side");
    }
    if (a_.exponent != 0 || b_.exponent != 0 || job.bounds.scaling().space_exponent() != 0) {
        trace.step("to fit the number format, divide A by 2^{}, B by 2^{}, and all x, y and z by 2^{}",
                   a_.exponent, b_.exponent, job.bounds.scaling().space_exponent());
    }
    const char* subject = "region w > 0";
    if (is_line_) {
        subject = pass.extent == Extent::line ? "the line through A in the direction B" : "half of the line";
    } else if (pass.mirrored) {
        subject = "region w < 0, by negating both ends";
    } else if (traits_.both_regions) {
        subject = "both regions";
    }
    trace
        .step("{}{}: A = {}, B = {}", subject, pass.reversed ? ", reversed to start at the smaller end" : "",
              pass.a, pass.b)
        .segment(pass.a, pass.b);
}

/// Makes both ends fit to be divided, or says that neither is.
template <class N>
inline bool Passes<N>::settle(Piece<N>& piece) const {
    if (traits_.unscaled_weights && !is_line_) {
        for (EdgePoint<N>* end : {&piece.from, &piece.to}) {
            const N sum = end->u + end->t;
            if (sum != 1 && sum != 0) {
                *end = {end->p / sum, end->u / sum, end->t / sum};
            }
        }
    }
    if (!(piece.from.p.w > 0)) {
        piece.from.p = piece.to.p;
    } else if (!(piece.to.p.w > 0)) {
        piece.to.p = piece.from.p;
    }
    if (is_line_ && piece.from.p.w > 0) {
        piece.from.p = divide_by_w(piece.from.p);
        piece.to.p = divide_by_w(piece.to.p);
    }
    job.bounds.confine(piece.from.p);
    job.bounds.confine(piece.to.p);
    return piece.from.p.w > 0;
}

template <class N>
inline RestoredPoint Passes<N>::restore(const EdgePoint<N>& end, bool mirrored) const {
    ClipPoint point = widen(end.p);
    if constexpr (is_exact<N>) {
        if (point.w < std::numeric_limits<double>::min() && end.u != 0 && end.t != 0) {
            point = widen_tiny(end.p);
        }
    }
    return job.bounds.scaling().restore(mirrored ? -point : point, static_cast<double>(end.u),
                                        static_cast<double>(end.t), a_.exponent, b_.exponent);
}

template <class N>
void Passes<N>::collect(const Pass<N>& pass, std::uint32_t index, std::vector<SegmentPiece>& out) {
    if (pass.reversed) {
        std::reverse(job.pieces.begin(), job.pieces.end());
    }
    for (Piece<N>& piece : job.pieces) {
        const bool mirrored = pass.mirrored != piece.mirrored;
        if ((mirrored && (w_ == NegativeW::off || is_line_)) || !settle(piece)) {
            continue;
        }
        if (pass.reversed) {
            piece = {{piece.to.p, piece.to.t, piece.to.u}, {piece.from.p, piece.from.t, piece.from.u}};
        }
        RestoredPoint from = restore(piece.from, mirrored);
        RestoredPoint to = restore(piece.to, mirrored);
        if (through_origin_) {
            const N sum = a_.p.w - b_.p.w;
            const double origin = restore({piece.from.p, -b_.p.w / sum, a_.p.w / sum}, false).t;
            const bool is_a = mirrored ? a_.p.w < 0 : a_.p.w > 0;
            from = {is_a ? from.position : to.position, is_a ? 0 : origin};
            to = {from.position, is_a ? origin : 1};
        }
        // Rounding must not put the parameters out of order.

        const double t0 = std::clamp(from.t, reached_, 1.0);
        reached_ = std::clamp(to.t, t0, 1.0);
        out.push_back({from.position, to.position, t0, reached_, index});
        if (job.trace) {
            job.trace.set_mirrored(mirrored);
            job.trace.step(is_line_ ? "keep" : "keep t = {} to {}", t0, reached_)
                .segment(piece.from.p, piece.to.p);
        }
    }
    job.pieces.clear();
}

template <class N>
void Passes<N>::adopt(std::span<SegmentPiece> pieces, std::uint32_t index) {
    Tracer& trace = job.trace;
    if (trace) {
        trace.step("rounding could have changed that, so the steps are repeated in rationals, and {}",
                   pieces.empty() ? "keep nothing" : "keep instead:");
    }
    for (SegmentPiece& piece : pieces) {
        piece.segment = index;
        if (trace) {
            trace.step("t = {} to {}", piece.t0, piece.t1).input_segment({piece.a, piece.b});
        }
    }
}

template class Passes<float>;
template class Passes<double>;
template class Passes<Fixed>;
template class Passes<Rational>;

}  // namespace frusta::clip
