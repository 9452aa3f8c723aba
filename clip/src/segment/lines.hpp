// Infinite lines: from two points to a point and a direction, and from the pieces back to values of t.
#pragma once

#include <array>
#include <glm/vec3.hpp>
#include <limits>
#include <optional>
#include <tuple>
#include <vector>

#include "core/point.hpp"

namespace frusta::clip {

template <class N>
struct Ray {
    Point<N> origin;     ///< w > 0
    Point<N> direction;  ///< w = 0; zero if the two points are one
};

/// a b - c d, in doubles by Kahan's method, which is right to the last digit or two however much cancels.
template <class N>
[[nodiscard]] inline N difference_of_products(const N& a, const N& b, const N& c, const N& d) {
    if constexpr (!is_exact<N>) {
        if (a != 1 || c != 1) {
            const double cd = c * d;
            return std::fma(a, b, -cd) + std::fma(-c, d, cd);
        }
    }
    return a * b - c * d;
}

/// For points with w >= 0, not both at infinity, whose products are in range.
template <class N>
[[nodiscard]] inline Ray<N> ray_between(const Point<N>& a, const Point<N>& b) {
    // The nearer point has the finer digits. The choice must not depend on which comes first.
    const N far_a = norm_of_xyz(a) * b.w;
    const N far_b = norm_of_xyz(b) * a.w;
    int start = far_b < far_a;
    if (far_a == far_b || a.w == 0 || b.w == 0) [[unlikely]] {
        start = a.w == 0 || (b.w != 0 && std::tie(b.x, b.y, b.z, b.w) < std::tie(a.x, a.y, a.z, a.w));
    }
    const Point<N>& origin = *std::array{&a, &b}[start];
    const Point<N>& other = *std::array{&b, &a}[start];
    const auto along = [&](N Point<N>::*axis) {
        return N(1 - 2 * start) * difference_of_products(origin.w, other.*axis, other.w, origin.*axis);
    };
    return {origin, {along(&Point<N>::x), along(&Point<N>::y), along(&Point<N>::z), 0}};
}

/// For any finite points, in doubles or rationals. Nothing if both are at infinity.
template <class N>
[[nodiscard]] std::optional<Ray<N>> ray_of(const Segment& line);

/// Sets t in the pieces of a line, whose points have w = 1, along the axis that it follows most closely.
/// `Wide` must hold the line's points once they are divided.
template <class Wide>
inline void measure_line(const Segment& line, std::span<SegmentPiece> pieces) {
    if (pieces.empty()) return;
    using Place = glm::vec<3, Wide>;
    const auto divided = [](const ClipPoint& p) {
        return p.w == 0 || p.w == 1 ? Place(p) : Place(p) / Wide(p.w);
    };
    const Place a = divided(line.a);
    const Place b = divided(line.b);
    const Place start = line.a.w == 0 ? b + a : a;
    const Place step = line.b.w == 0 ? b : line.a.w == 0 ? -a : b - a;
    const int flat_axis = std::abs(step.y) > std::abs(step.x);
    const int axis = std::abs(step.z) > larger(std::abs(step.x), std::abs(step.y)) ? 2 : flat_axis;
    const Wide unit = std::array{step.x, step.y, step.z}[axis];
    const auto t_of = [&](const ClipPoint& p) {
        constexpr Wide most = std::numeric_limits<double>::max();
        const Wide offset = std::array{p.x - start.x, p.y - start.y, p.z - start.z}[axis];
        return unit == 0 || offset == 0 ? 0 : static_cast<double>(std::clamp(offset / unit, -most, most));
    };
    double reached = std::numeric_limits<double>::lowest();
    for (SegmentPiece& piece : pieces) {
        piece.t0 = larger(reached, t_of(piece.a));
        piece.t1 = reached = larger(piece.t0, t_of(piece.b));
    }
}

/// Finishes the pieces of one line, from `first` on, whose points have w = 1: joins those that meet, and sets
/// their t and their index.
void finish_line(const Segment& line, std::uint32_t index, std::vector<SegmentPiece>& pieces,
                 std::size_t first);

}  // namespace frusta::clip
