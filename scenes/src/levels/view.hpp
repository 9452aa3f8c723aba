#pragma once

#include <span>

#include "models/model.hpp"

namespace frusta::scenes::levels {

/// The first that does not stare at a wall or at nothing, or else the one with the most room ahead. There is
/// at least one.
[[nodiscard]] Camera first_with_a_view(std::span<const Camera> players, std::span<const ModelPart> parts);

}  // namespace frusta::scenes::levels
