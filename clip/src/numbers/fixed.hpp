#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>

namespace frusta::clip {

/// 16.16 fixed point. Every operation is defined: results saturate, products round to nearest, and quotients
/// toward zero, as an integer divider gives them. Negating an operand negates the result.
class Fixed {
public:
    constexpr Fixed() = default;
    constexpr Fixed(int whole) : raw_(saturate(std::int64_t{whole} * one)) {}
    constexpr explicit Fixed(double value) {
        const double scaled = value > -one ? std::min<double>(value, one) * one : -double{one} * one;
        raw_ = saturate(static_cast<std::int64_t>(scaled + (scaled < 0 ? -0.5 : 0.5)));
    }

    constexpr explicit operator double() const { return raw_ / double{one}; }

    /// The value in units of 2^-16, with room for a product.
    [[nodiscard]] constexpr std::int64_t wide() const { return raw_; }

    friend constexpr Fixed operator-(Fixed a) { return from_raw(-a.wide()); }
    friend constexpr Fixed operator+(Fixed a, Fixed b) { return from_raw(a.wide() + b.wide()); }
    friend constexpr Fixed operator-(Fixed a, Fixed b) { return from_raw(a.wide() - b.wide()); }
    friend constexpr Fixed operator*(Fixed a, Fixed b) {
        const std::int64_t product = a.wide() * b.wide();
        return from_raw((product + (product < 0 ? -one : one) / 2) / one);
    }
    friend constexpr Fixed operator/(Fixed a, Fixed b) {
        return from_raw(b.raw_ == 0 ? a.wide() * largest : a.wide() * one / b.wide());
    }
    friend constexpr bool operator==(Fixed, Fixed) = default;
    friend constexpr auto operator<=>(Fixed a, Fixed b) { return a.raw_ <=> b.raw_; }

private:
    static constexpr std::int64_t one = 1 << 16;
    static constexpr std::int64_t largest = INT32_MAX;

    static constexpr std::int32_t saturate(std::int64_t raw) {
        return static_cast<std::int32_t>(std::clamp(raw, -largest, largest));
    }

    static constexpr Fixed from_raw(std::int64_t raw) {
        Fixed result;
        result.raw_ = saturate(raw);
        return result;
    }

    std::int32_t raw_ = 0;
};

}  // namespace frusta::clip
