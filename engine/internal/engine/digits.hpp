#pragma once

#include <cmath>
#include <glm/common.hpp>

namespace frusta::engine {

/// A number or a vector, rounded to `places` digits after the first of `scale`, so that it is short to print.
template <class T>
[[nodiscard]] T rounded_for(T value, double scale, int places) {
    if (scale == 0) return value;
    const double decimals = places - std::floor(std::log10(std::abs(scale)));
    const double power = std::pow(10, std::abs(decimals));
    return decimals > 0 ? glm::round(value * power) / power : glm::round(value / power) * power;
}

}  // namespace frusta::engine
