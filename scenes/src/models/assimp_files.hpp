#pragma once

#include <assimp/IOSystem.hpp>
#include <memory>

#include "models/formats.hpp"

namespace frusta::scenes {

/// The name under which Assimp is to open the model.
[[nodiscard]] std::string assimp_name(const ModelFile& file);

/// Serves Assimp the screened bytes, and the files that they name however those are spelled.
[[nodiscard]] std::unique_ptr<Assimp::IOSystem> assimp_files(const ModelFile& file);

}  // namespace frusta::scenes
