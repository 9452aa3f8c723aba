// Of a level's entities, only those that place a camera or a model.
#pragma once

#include <frusta/engine/camera.hpp>
#include <vector>

#include "levels/bsp.hpp"

namespace frusta::scenes::levels {

struct PlacedModel {
    BspRange faces;
    glm::dvec3 origin{0};  ///< in the game's axes
};

struct Entities {
    std::vector<PlacedModel> models;  ///< the world first
    std::vector<Camera> players;  ///< at the spawn points, a deathmatch's first; their far planes are not set
};

/// Throws Error with the cause, but not the file's name.
[[nodiscard]] Entities read_entities(const Bsp& bsp);

}  // namespace frusta::scenes::levels
