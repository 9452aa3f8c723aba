#pragma once

#include <frusta/engine/scene.hpp>
#include <string>
#include <vector>

#include "format/table.hpp"

namespace frusta::scenes {

/// Adds the [[conic]], [[curve]] and [[patch]] tables of a scene file. `scene.duration` is already read.
void read_curve_tables(const Table& root, Scene& scene, std::vector<std::string>& warnings);

}  // namespace frusta::scenes
