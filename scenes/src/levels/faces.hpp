#pragma once

#include <vector>

#include "levels/bsp.hpp"
#include "loading.hpp"

namespace frusta::scenes::levels {

struct FaceMesh {
    std::vector<BspVertex> vertices;
    std::vector<glm::uvec3> triangles;  ///< counter-clockwise
};

/// The triangles of a face, flat or curved. They are charged to the budget.
[[nodiscard]] FaceMesh mesh_of(const BspFace& face, const Bsp& bsp, Budget& budget);

}  // namespace frusta::scenes::levels
