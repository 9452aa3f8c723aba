// Quake III levels as models: what they look like, without the game's logic or its visibility data.
#pragma once

#include "models/formats.hpp"

namespace frusta::scenes {

[[nodiscard]] Model read_bsp(ModelFile& file);

/// The archive, for a name of the form ARCHIVE.pk3:MAP. Any other name stays as it is.
[[nodiscard]] std::filesystem::path without_map_name(const std::filesystem::path& name);

[[nodiscard]] Model read_pk3(ModelFile& file);

}  // namespace frusta::scenes
