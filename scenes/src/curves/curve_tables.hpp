#pragma once

#include <frusta/engine/scene.hpp>

#include "format/table.hpp"

namespace frusta::scenes {

/// Adds the [[conic]] and [[curve]] tables of a scene file. `scene.duration` is already read.
void read_curve_tables(const Table& root, Scene& scene);

}  // namespace frusta::scenes
