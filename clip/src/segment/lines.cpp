#include "segment/lines.hpp"

#include <array>
#include <frusta/clip/clipper.hpp>
#include <limits>
#include <tuple>

#include "numbers/rounding.hpp"

namespace frusta {
namespace clip {
namespace {

/// With w >= 0, and in doubles scaled so that a product of two coordinates is in range.
template <class N>
Point<N> upright(const ClipPoint& point) {
    Point<N> p = narrow<N>(point.w < 0 ? -point : point);
    if constexpr (!is_exact<N>) {
        const double norm = max_norm(p);
        if (norm > 0x1p128 || (norm > 0 && norm < 0x1p-128)) {
            const int power = -std::ilogb(norm);
            p = {std::ldexp(p.x, power), std::ldexp(p.y, power), std::ldexp(p.z, power),
                 std::ldexp(p.w, power)};
        }
    }
    return p;
}

/// a b - c d, in doubles by Kahan's method, which is right to the last digit or two however much cancels.
template <class N>
N difference_of_products(const N& a, const N& b, const N& c, const N& d) {
    if constexpr (is_exact<N>) {
        return a * b - c * d;
    } else {
        const double cd = c * d;
        return std::fma(a, b, -cd) + std::fma(-c, d, cd);
    }
}

/// Measures t along the axis that a line follows most closely.
class LineRuler {
public:
    explicit LineRuler(const Segment& line) {
        for (int axis = 0; axis < 3; ++axis) {
            const auto divided = [&](const ClipPoint& p) {
                return p.w == 0 || p.w == 1 ? Wide(p[axis]) : Wide(p[axis]) / p.w;
            };
            const Wide a = divided(line.a);
            const Wide b = divided(line.b);
            const Wide step = line.b.w == 0 ? b : line.a.w == 0 ? -a : b - a;
            if (std::abs(step) > std::abs(step_)) {
                axis_ = axis;
                start_ = line.a.w == 0 ? b + a : a;
                step_ = step;
            }
        }
    }

    [[nodiscard]] double t_of(const ClipPoint& point) const {
        constexpr Wide most = std::numeric_limits<double>::max();
        const Wide offset = point[axis_] / Wide(point.w) - start_;
        return step_ == 0 || offset == 0 ? 0 : static_cast<double>(std::clamp(offset / step_, -most, most));
    }

private:
    /// Its wider exponent keeps the quotient of any two doubles finite.
    using Wide = long double;

    int axis_ = 0;
    Wide start_ = 0;
    Wide step_ = 0;
};

}  // namespace

template <class N>
std::optional<Ray<N>> ray_of(const Segment& line) {
    const Point<N> a = upright<N>(line.a);
    const Point<N> b = upright<N>(line.b);
    if (a.w == 0 && b.w == 0) {
        return std::nullopt;
    }
    // The nearer point has the finer digits. The choice must not depend on which comes first.
    const N far_a = norm_of_xyz(a) * b.w;
    const N far_b = norm_of_xyz(b) * a.w;
    const bool from_b =
        a.w == 0 || (b.w != 0 && std::tie(far_b, b.x, b.y, b.z, b.w) < std::tie(far_a, a.x, a.y, a.z, a.w));
    const Point<N>& origin = from_b ? b : a;
    const Point<N>& other = from_b ? a : b;
    Point<N> direction;
    for (int axis = 0; axis < 3; ++axis) {
        direction[axis] = difference_of_products(origin.w, other[axis], other.w, origin[axis]);
    }
    return Ray<N>{origin, from_b ? -direction : direction};
}

template std::optional<Ray<double>> ray_of(const Segment&);
template std::optional<Ray<Rational>> ray_of(const Segment&);

void finish_line(const Segment& line, std::uint32_t index, std::vector<SegmentPiece>& pieces,
                 std::size_t first) {
    if (pieces.size() == first) {
        return;
    }
    std::size_t end = first;
    for (std::size_t i = first; i < pieces.size(); ++i) {
        if (end > first && pieces[end - 1].b == pieces[i].a) {
            pieces[end - 1].b = pieces[i].b;
        } else {
            pieces[end++] = pieces[i];
        }
    }
    pieces.resize(end);
    const LineRuler ruler(line);
    double reached = std::numeric_limits<double>::lowest();
    for (std::size_t i = first; i < end; ++i) {
        SegmentPiece& piece = pieces[i];
        piece.t0 = std::max(reached, ruler.t_of(piece.a));
        piece.t1 = reached = std::max(piece.t0, ruler.t_of(piece.b));
        piece.segment = index;
    }
}

}  // namespace clip

ClipCounts SegmentClipper::clip_lines(std::span<const Segment> lines, std::vector<SegmentPiece>& pieces) {
    ClipCounts counts;
    for (std::uint32_t i = 0; i < lines.size(); ++i) {
        const std::size_t first = pieces.size();
        if (const auto ray = clip::ray_of<double>(lines[i])) {
            const ClipPoint origin = widen(ray->origin);
            const ClipPoint direction = widen(ray->direction);
            counts += clip(std::array{Segment{-direction, origin}, Segment{origin, direction}}, pieces);
        }
        for (std::size_t k = first; k < pieces.size(); ++k) {
            pieces[k].a = pieces[k].a / pieces[k].a.w;
            pieces[k].b = pieces[k].b / pieces[k].b.w;
        }
        clip::finish_line(lines[i], i, pieces, first);
    }
    return counts;
}

}  // namespace frusta
