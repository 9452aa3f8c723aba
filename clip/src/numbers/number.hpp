// Each algorithm is written once over a number type N: float, double, Fixed, Rational or Counted. An N is
// made from an int, converts explicitly from and to double, and has + - * / and the comparisons.
#pragma once

#include <cmath>
#include <frusta/clip/spec.hpp>
#include <type_traits>
#include <vector>

#include "numbers/fixed.hpp"
#include "numbers/rational.hpp"

namespace frusta::clip {

template <class N>
inline constexpr bool is_exact = std::is_same_v<N, Rational>;

template <class N>
[[nodiscard]] N magnitude(const N& value) {
    if constexpr (std::is_floating_point_v<N>) {
        return std::abs(value);
    } else {
        return value < 0 ? -value : value;
    }
}

/// By value, which compiles to one instruction where std::max's reference can cost a branch.
template <class N>
[[nodiscard]] inline N larger(N a, N b) {
    return a > b ? a : b;
}

template <class N>
[[nodiscard]] int sign_of(const N& value) {
    return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

[[nodiscard]] inline std::vector<NumberFormat> all_number_formats() {
    return {NumberFormat::float64, NumberFormat::float32, NumberFormat::fixed, NumberFormat::exact};
}

/// Calls `function.operator()<N>()` with the number type of a format.
template <class Function>
auto with_number_type(NumberFormat format, Function function) {
    switch (format) {
        case NumberFormat::float32: return function.template operator()<float>();
        case NumberFormat::fixed: return function.template operator()<Fixed>();
        case NumberFormat::exact: return function.template operator()<Rational>();
        case NumberFormat::float64: break;
    }
    return function.template operator()<double>();
}

}  // namespace frusta::clip
