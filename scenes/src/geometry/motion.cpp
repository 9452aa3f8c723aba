#include "geometry/motion.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

namespace frusta::scenes {

glm::dvec2 unit_circle(double degrees) {
    const double angle = std::remainder(degrees, 360);
    if (std::abs(angle) == 90) return {0, angle / 90};
    if (std::abs(angle) == 180) return {-1, 0};
    const double radians = angle * (std::numbers::pi / 180);
    return {std::cos(radians), std::sin(radians)};
}

glm::dmat4 rotation(const glm::dvec3& axis, double degrees) {
    const glm::dvec2 turn = unit_circle(degrees);
    glm::dmat4 result(1);
    for (int i = 0; i < 3; ++i) {
        const glm::dvec3 unit(result[i]);
        const glm::dvec3 along = axis * axis[i];
        result[i] = glm::dvec4(along + (unit - along) * turn.x + glm::cross(axis, unit) * turn.y, 0);
    }
    return result;
}

glm::dmat4 rotation(const glm::dvec3& degrees) {
    return rotation({0, 0, 1}, degrees.z) * rotation({0, 1, 0}, degrees.y) * rotation({1, 0, 0}, degrees.x);
}

glm::dmat4 translation(const glm::dvec3& offset) {
    glm::dmat4 result(1);
    result[3] = glm::dvec4(offset, 1);
    return result;
}

}  // namespace frusta::scenes
