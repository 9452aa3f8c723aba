// Moving a camera by hand. Each step takes a valid camera with an eye and a target to another.
// A camera with a `speed` turns where others orbit, and walks where others zoom.
#pragma once

#include <frusta/engine/camera.hpp>
#include <glm/vec2.hpp>

namespace frusta::explain {

/// Swings the eye about the target, by degrees to the right and up. It stops short of the poles.
[[nodiscard]] Camera orbit(Camera camera, glm::dvec2 degrees);

/// Swings the target about the eye, by degrees to the right and up.
[[nodiscard]] Camera turn(Camera camera, glm::dvec2 degrees);

/// Slides to the right and up, in heights of the picture at the target.
[[nodiscard]] Camera pan(Camera camera, glm::dvec2 shift);

/// Makes what is at the target `factor` times as large.
[[nodiscard]] Camera zoom(Camera camera, double factor);

/// Moves right, up and forward for so many seconds, at a speed that suits the view.
[[nodiscard]] Camera fly(Camera camera, glm::dvec3 seconds);

/// Pushes the near plane away by some steps, or pulls it back, but not past the far plane.
[[nodiscard]] Camera move_near_plane(Camera camera, int steps);

/// Drops digits that make no visible difference, so that the camera is short to write down.
[[nodiscard]] Camera tidy(Camera camera);

}  // namespace frusta::explain
