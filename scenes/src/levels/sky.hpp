#pragma once

#include <vector>

#include "levels/pictures.hpp"
#include "levels/shader.hpp"
#include "models/model.hpp"

namespace frusta::scenes::levels {

/// A cube around the level, with a sky box's six images and with clouds. The game draws a sky infinitely far
/// away, and not on the faces that have its shader.
[[nodiscard]] std::vector<ModelPart> sky_parts(Shader sky, const glm::dvec3& center, double half_side,
                                               Pictures& pictures, Loading& loading);

}  // namespace frusta::scenes::levels
