#pragma once

#include <vector>

#include "viewer/picture.hpp"
#include "viewer/state.hpp"

namespace frusta::viewer {

/// Draws over a copy of the picture, and gives the places that can be clicked. With the overlay hidden, only
/// errors, notices, help and the split's divider are drawn.
[[nodiscard]] std::vector<HotSpot> draw_overlay(Image& frame, const State& state, const Picture& picture);

}  // namespace frusta::viewer
