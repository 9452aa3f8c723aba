// The camera and the inspector's observer, as the address has them and as gestures move them.
#pragma once

#include <frusta/engine/renderer.hpp>

#include "inspector/inspection.hpp"
#include "request.hpp"

namespace frusta::web {

/// None if the address leaves the camera to the scene. The view's size must be set, here and below.
[[nodiscard]] std::optional<Camera> camera_from(const Address& address, const Scene& scene, const View& view);

/// Follows an "orbit", "turn", "pan", "zoom", "fly" or "near", unless the camera is one that cannot move.
void steer_camera(Address& address, const Gesture& gesture, const Scene& scene, View& view);

[[nodiscard]] explain::Inspection inspection_from(const Address& address, bool is_cube);

/// Follows an "orbit" or a "zoom".
void steer_observer(Address& address, const Gesture& gesture);

}  // namespace frusta::web
