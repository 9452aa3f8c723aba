#pragma once

#include <glm/vec4.hpp>
#include <vector>

namespace frusta {

/// A rational curve, in homogeneous coordinates with w of any sign.
struct Curve {
    /// The control points of each rational Bézier span.
    std::vector<std::vector<glm::dvec4>> spans;
};

}  // namespace frusta
