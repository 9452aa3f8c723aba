#pragma once

#include <array>
#include <cmath>
#include <glm/vec2.hpp>
#include <optional>

namespace frusta::engine {

/// The real roots (u, v) of a u² + b uv + c v², each to full relative precision. As ratios u/v they may be
/// infinite; a pair (0, 0) stands beside a double root at 0 or infinity, and is no root.
inline std::optional<std::array<glm::dvec2, 2>> quadratic_roots(double a, double b, double c) {
    const double discriminant = b * b - 4 * a * c;
    if (!(discriminant >= 0)) return std::nullopt;
    const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
    return std::array{glm::dvec2(q, a), glm::dvec2(c, q)};
}

}  // namespace frusta::engine
