#pragma once

#include "levels/game_files.hpp"
#include "levels/shader.hpp"
#include "models/formats.hpp"

namespace frusta::scenes::levels {

/// The level in `file.bytes`, dressed from a game's images and scripts.
[[nodiscard]] Model build_level(const ModelFile& file, GameFiles& files, const ShaderScripts& scripts);

}  // namespace frusta::scenes::levels
