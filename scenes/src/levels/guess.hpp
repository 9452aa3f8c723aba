#pragma once

#include "levels/bsp.hpp"
#include "levels/pictures.hpp"
#include "levels/shader.hpp"

namespace frusta::scenes::levels {

struct Guess {
    Shader shader;
    bool lacks_image = false;  ///< another stands in for it, or grey does, or it is left out
};

/// For a name that has no script. Most are plain images. But a level often travels without its scripts, and
/// then the flags that the map compiler noted, the name and the image tell a sky, a liquid or a grate.
[[nodiscard]] Guess guess_shader(const BspShader& noted, Pictures& pictures);

}  // namespace frusta::scenes::levels
