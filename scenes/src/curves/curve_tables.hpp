#pragma once

#include "format/scene_file.hpp"

namespace frusta::scenes {

/// Adds the [[conic]], [[curve]] and [[patch]] tables of a scene file.
void read_curve_tables(const Table& root, SceneFile& file);

}  // namespace frusta::scenes
