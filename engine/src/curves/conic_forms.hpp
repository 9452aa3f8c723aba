// The standard parametrisations of the conics.
#pragma once

#include <cmath>
#include <frusta/engine/conic.hpp>
#include <initializer_list>

namespace frusta::engine {

inline constexpr const char* conic_not_finite =
    "a conic's numbers must be finite, and not so large that they overflow";

/// A sum that is taken for zero if rounding in its terms can explain it.
class Sum {
public:
    Sum() = default;
    Sum(std::initializer_list<double> terms) {
        for (const double term : terms) add(term);
    }

    void add(double term) {
        sum_ += term;
        bulk_ += std::abs(term);
    }

    [[nodiscard]] double value(double precision = 2e-15) const {
        return std::abs(sum_) <= precision * bulk_ && std::isfinite(bulk_) ? 0 : sum_;
    }

private:
    double sum_ = 0;
    double bulk_ = 0;
};

inline glm::dvec2 quarter_turn(glm::dvec2 v) {
    return {-v.y, v.x};
}

/// An ellipse (sign 1) or hyperbola (sign -1). Its vertices are the rows for t = 0 and t = ∞ themselves, so
/// one stays precise however far away the other is.
inline ConicMatrix central_matrix(glm::dvec2 vertex, glm::dvec2 opposite, glm::dvec2 semi_axis, double sign) {
    return {glm::dvec3(opposite, 1) * sign, glm::dvec3(semi_axis * 2.0, 0), glm::dvec3(vertex, 1)};
}

inline ConicMatrix parabola_matrix(glm::dvec2 vertex, glm::dvec2 to_focus) {
    return {glm::dvec3(to_focus, 0), glm::dvec3(quarter_turn(to_focus) * 2.0, 0), glm::dvec3(vertex, 1)};
}

/// t is the distance from `point`.
inline ConicMatrix line_matrix(glm::dvec2 point, glm::dvec2 direction) {
    return {glm::dvec3(0), glm::dvec3(direction / std::hypot(direction.x, direction.y), 0),
            glm::dvec3(point, 1)};
}

/// Of ax + by + c = 0, from its point nearest the origin.
inline ConicMatrix line_matrix(const glm::dvec3& line) {
    const double length = std::hypot(line.x, line.y);
    return line_matrix(glm::dvec2(line) / length * (-line.z / length), {line.y, -line.x});
}

}  // namespace frusta::engine
