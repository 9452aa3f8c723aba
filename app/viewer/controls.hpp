// How events and the passing of time change the viewer's state. What cannot be done becomes a notice.
#pragma once

#include "viewer/state.hpp"

namespace frusta::viewer {

void handle(State& state, const Event& event);

/// Plays the animation, flies, morphs and lets a notice fade.
void advance(State& state, double seconds);

/// Whether `advance` changes the picture.
[[nodiscard]] bool is_moving(const State& state);

}  // namespace frusta::viewer
