#include "core/scaling.hpp"

#include <climits>
#include <limits>

namespace frusta::clip {
namespace {

ClipPoint shifted(const ClipPoint& p, int xyz, int w) {
    return {std::ldexp(p.x, xyz), std::ldexp(p.y, xyz), std::ldexp(p.z, xyz), std::ldexp(p.w, w)};
}

/// The exponent of the largest coordinate once x, y and z are multiplied by 2^xyz; 0 for the zero vector.
int leading_exponent(const ClipPoint& p, int xyz) {
    const double reach = std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)});
    if (reach == 0) {
        return p.w == 0 ? 0 : std::ilogb(p.w);
    }
    return std::max(std::ilogb(reach) + xyz, p.w == 0 ? INT_MIN : std::ilogb(p.w));
}

}  // namespace

ScaledPoint<double> Scaling::normalize(const ClipPoint& point, int power) const {
    const int exponent = leading_exponent(point, -space_) - power;
    return {narrow<double>(shifted(point, -space_ - exponent, -exponent)), exponent};
}

ClipPoint Scaling::rescale(const ClipPoint& point, int exponent) const {
    using Limits = std::numeric_limits<double>;
    if (point.w != 0) {
        exponent = std::max(exponent, Limits::min_exponent - 1 - std::ilogb(point.w));
    }
    exponent = std::min(exponent, Limits::max_exponent - 1 - leading_exponent(point, space_));
    ClipPoint result = shifted(point, space_ + exponent, exponent);
    if (result.w == 0 && point.w != 0) {
        result.w = std::copysign(Limits::denorm_min(), point.w);
    }
    return result;
}

RestoredPoint Scaling::reweigh(const ClipPoint& point, double u, double t, int exponent_a,
                               int exponent_b) const {
    if (t == 0 || u == 0) {
        return {rescale(point, t == 0 ? exponent_a : exponent_b), t == 0 ? 0.0 : 1.0};
    }
    // The weights of the input ends are u 2^-exponent_a and t 2^-exponent_b, up to a common factor.
    const int common = std::min(exponent_a - std::ilogb(u), exponent_b - std::ilogb(t));
    u = std::ldexp(u, common - exponent_a);
    t = std::ldexp(t, common - exponent_b);
    return {rescale(point / (u + t), common), t / (u + t)};
}

}  // namespace frusta::clip
