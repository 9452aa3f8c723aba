#pragma once

#include <algorithm>
#include <frusta/clip/primitives.hpp>

#include "numbers/number.hpp"

namespace frusta::clip {

/// A homogeneous point, or the coefficients of a plane, in the number type N.
template <class N>
struct Point {
    N x{}, y{}, z{}, w{};

    N& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w; }
    const N& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : axis == 2 ? z : w; }

    friend Point operator-(const Point& p) { return {-p.x, -p.y, -p.z, -p.w}; }
    friend Point operator+(const Point& p, const Point& q) {
        return {p.x + q.x, p.y + q.y, p.z + q.z, p.w + q.w};
    }
    friend Point operator-(const Point& p, const Point& q) {
        return {p.x - q.x, p.y - q.y, p.z - q.z, p.w - q.w};
    }
    friend Point operator*(const N& k, const Point& p) { return {k * p.x, k * p.y, k * p.z, k * p.w}; }
    friend Point operator/(const Point& p, const N& k) { return {p.x / k, p.y / k, p.z / k, p.w / k}; }
    friend bool operator==(const Point&, const Point&) = default;
};

template <class N>
[[nodiscard]] inline N dot(const Point<N>& p, const Point<N>& q) {
    return p.x * q.x + p.y * q.y + p.z * q.z + p.w * q.w;
}

/// The largest magnitude among the coordinates.
template <class N>
[[nodiscard]] inline N max_norm(const Point<N>& p) {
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

template <class N>
[[nodiscard]] inline Point<N> narrow(const ClipPoint& p) {
    return {static_cast<N>(p.x), static_cast<N>(p.y), static_cast<N>(p.z), static_cast<N>(p.w)};
}

template <class N>
[[nodiscard]] inline ClipPoint widen(const Point<N>& p) {
    return {static_cast<double>(p.x), static_cast<double>(p.y), static_cast<double>(p.z),
            static_cast<double>(p.w)};
}

}  // namespace frusta::clip
