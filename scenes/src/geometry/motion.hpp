// Rotations and translations. Angles are degrees.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace frusta::scenes {

/// Counter-clockwise about a unit axis, seen from its tip. Quarter turns about x, y and z are exact.
[[nodiscard]] glm::dmat4 rotation(const glm::dvec3& axis, double degrees);

/// About x, then y, then z.
[[nodiscard]] glm::dmat4 rotation(const glm::dvec3& degrees);

[[nodiscard]] glm::dmat4 translation(const glm::dvec3& offset);

/// The cosine and the sine. Quarter turns are exact.
[[nodiscard]] glm::dvec2 unit_circle(double degrees);

}  // namespace frusta::scenes
