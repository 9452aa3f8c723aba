#include "core/scaling.hpp"

#include <bit>
#include <climits>
#include <limits>

namespace frusta::clip {
namespace {

constexpr int exponent_bias = std::numeric_limits<double>::max_exponent - 1;
constexpr int fraction_bits = std::numeric_limits<double>::digits - 1;

// Fixed point scales every point, so these two spare ordinary numbers the calls of ldexp and ilogb.
double times_power(double value, int power) {
    return std::abs(power) < exponent_bias
               ? value *
                     std::bit_cast<double>(static_cast<std::uint64_t>(power + exponent_bias) << fraction_bits)
               : std::ldexp(value, power);
}

int exponent_of(double value) {
    const auto biased = static_cast<int>(std::bit_cast<std::uint64_t>(std::abs(value)) >> fraction_bits);
    return biased > 0 ? biased - exponent_bias : std::ilogb(value);
}

ClipPoint shifted(const ClipPoint& p, int xyz, int w) {
    return {times_power(p.x, xyz), times_power(p.y, xyz), times_power(p.z, xyz), times_power(p.w, w)};
}

/// The exponent of the largest coordinate once x, y and z are multiplied by 2^xyz; 0 for the zero vector.
int leading_exponent(const ClipPoint& p, int xyz) {
    const double reach = norm_of_xyz(narrow<double>(p));
    if (reach == 0) return p.w == 0 ? 0 : exponent_of(p.w);
    return std::max(exponent_of(reach) + xyz, p.w == 0 ? INT_MIN : exponent_of(p.w));
}

}  // namespace

ScaledPoint<double> Scaling::normalize(const ClipPoint& point, int power) const {
    const int exponent = leading_exponent(point, -space_) - power;
    return {narrow<double>(shifted(point, -space_ - exponent, -exponent)), exponent};
}

ClipPoint Scaling::rescale(const ClipPoint& point, int exponent) const {
    using Limits = std::numeric_limits<double>;
    if (point.w != 0) exponent = std::max(exponent, Limits::min_exponent - 1 - exponent_of(point.w));
    exponent = std::min(exponent, Limits::max_exponent - 1 - leading_exponent(point, space_));
    ClipPoint result = shifted(point, space_ + exponent, exponent);
    if (result.w == 0 && point.w != 0) result.w = std::copysign(Limits::denorm_min(), point.w);
    return result;
}

RestoredPoint Scaling::reweigh(const ClipPoint& point, double u, double t, int exponent_a,
                               int exponent_b) const {
    if (t == 0 || u == 0) return {rescale(point, t == 0 ? exponent_a : exponent_b), t == 0 ? 0.0 : 1.0};
    // The weights of the input ends are u 2^-exponent_a and t 2^-exponent_b, up to a common factor.
    const int common = std::min(exponent_a - exponent_of(u), exponent_b - exponent_of(t));
    u = times_power(u, common - exponent_a);
    t = times_power(t, common - exponent_b);
    // The sum is below 4, so this cannot take the least w down to zero.
    return {rescale(4.0 * point / (u + t), common - 2), t / (u + t)};
}

}  // namespace frusta::clip
