#pragma once

#include "pipeline/frame.hpp"

namespace frusta::engine {

/// Writes the scene's labels on the picture as it was drawn, so that the look applies to them too.
void draw_labels(const Frame& frame, Image& image);

}  // namespace frusta::engine
