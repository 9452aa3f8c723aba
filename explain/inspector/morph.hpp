// Perspective normalization, done by degrees.
#pragma once

#include <frusta/engine/camera.hpp>

namespace frusta::explain {

/// Takes clip space to a space in which the near face is at z = 1 and the far face at z = -1. At `amount` 0
/// that is eye space, moved and evenly scaled; at 1 the visible volume is the cube. Every stage is a
/// projective map, so straight lines stay straight while the eye recedes to infinity.
[[nodiscard]] glm::dmat4 morph_transform(const Camera& camera, double aspect, double amount);

}  // namespace frusta::explain
