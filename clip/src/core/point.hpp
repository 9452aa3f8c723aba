#pragma once

#include <algorithm>
#include <frusta/clip/primitives.hpp>
#include <functional>

#include "numbers/number.hpp"
#include "numbers/pair.hpp"

namespace frusta::clip {

/// A homogeneous point, or the coefficients of a plane, in the number type N.
template <class N>
struct Point {
    N x{}, y{}, z{}, w{};

    N& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w; }
    const N& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w; }

    friend Point operator-(const Point& p) {
        return each([](const auto& c, auto&) { return -c; }, p, p);
    }
    friend Point operator+(const Point& p, const Point& q) { return each(std::plus(), p, q); }
    friend Point operator-(const Point& p, const Point& q) { return each(std::minus(), p, q); }
    friend Point operator*(const Point& p, const Point& q) { return each(std::multiplies(), p, q); }
    friend Point operator*(const N& k, const Point& p) {
        return each([&](const auto& c, auto&) { return k * c; }, p, p);
    }
    friend Point operator/(const Point& p, const N& k) {
        return each([&](const auto& c, auto&) { return c / k; }, p, p);
    }
    friend bool operator==(const Point&, const Point&) = default;

    /// Coordinate by coordinate; in doubles, two at a time.
    [[gnu::always_inline]] friend Point each(auto operation, const Point& p, const Point& q) {
        if constexpr (std::is_same_v<N, double>) {
            const Pair p_xy{p.x, p.y}, p_zw{p.z, p.w}, q_xy{q.x, q.y}, q_zw{q.z, q.w};
            const Pair xy = operation(p_xy, q_xy);
            const Pair zw = operation(p_zw, q_zw);
            return {xy[0], xy[1], zw[0], zw[1]};
        } else {
            return {operation(p.x, q.x), operation(p.y, q.y), operation(p.z, q.z), operation(p.w, q.w)};
        }
    }
};

template <class N>
[[nodiscard]] inline Point<N> clamp_each(const Point<N>& p, const Point<N>& low, const Point<N>& high) {
    const Point<N> raised = each([](auto a, auto b) { return larger(a, b); }, p, low);
    return each([](auto a, auto b) { return smaller(a, b); }, raised, high);
}

/// Bit i is set if coordinate i is below the limit.
template <class N>
[[nodiscard]] inline unsigned below(const Point<N>& p, const N& limit) {
    if constexpr (std::is_same_v<N, double>) {
        return lanes_below(Pair{p.x, p.y}, limit) | lanes_below(Pair{p.z, p.w}, limit) << 2;
    } else {
        return (p.x < limit) + 2 * (p.y < limit) + 4 * (p.z < limit) + 8 * (p.w < limit);
    }
}

template <class N>
[[nodiscard]] inline N dot(const Point<N>& p, const Point<N>& q) {
    if constexpr (std::is_same_v<N, double>) {
        const Pair halves = Pair{p.x, p.y} * Pair{q.x, q.y} + Pair{p.z, p.w} * Pair{q.z, q.w};
        return halves[0] + halves[1];
    }
    return p.x * q.x + p.y * q.y + p.z * q.z + p.w * q.w;
}

/// The largest magnitude among the coordinates.
template <class N>
[[nodiscard]] inline N max_norm(const Point<N>& p) {
    if constexpr (std::is_same_v<N, double>) {
        const Pair halves = larger(magnitude(Pair{p.x, p.y}), magnitude(Pair{p.z, p.w}));
        return larger(halves[0], halves[1]);
    }
    return larger(larger(magnitude(p.x), magnitude(p.y)), larger(magnitude(p.z), magnitude(p.w)));
}

template <class N>
[[nodiscard]] inline N norm_of_xyz(const Point<N>& p) {
    return larger(larger(magnitude(p.x), magnitude(p.y)), magnitude(p.z));
}

/// The cross product of x, y and z, as a direction.
template <class N>
[[nodiscard]] inline Point<N> cross_xyz(const Point<N>& p, const Point<N>& q) {
    return {p.y * q.z - p.z * q.y, p.z * q.x - p.x * q.z, p.x * q.y - p.y * q.x, 0};
}

/// Zero times infinity or NaN is NaN.
[[nodiscard]] inline bool is_finite(const ClipPoint& p) {
    return dot(Point<double>{p.x, p.y, p.z, p.w}, {}) == 0;
}

template <class N>
[[nodiscard]] inline Point<N> narrow(const ClipPoint& p) {
    return {static_cast<N>(p.x), static_cast<N>(p.y), static_cast<N>(p.z), static_cast<N>(p.w)};
}

template <class N>
[[nodiscard]] inline ClipPoint widen(const Point<N>& p) {
    return {static_cast<double>(p.x), static_cast<double>(p.y), static_cast<double>(p.z),
            static_cast<double>(p.w)};
}

/// Of all the points' coordinates.
[[nodiscard]] inline double max_norm(std::span<const ClipPoint> points) {
    double largest = 0;
    for (const ClipPoint& p : points) largest = larger(max_norm(narrow<double>(p)), largest);
    return largest;
}

}  // namespace frusta::clip
