// The keys that all kinds of object share.
#pragma once

#include <frusta/engine/scene.hpp>

#include "format/table.hpp"

namespace frusta::scenes {

inline constexpr std::string_view transform_keys = "translate rotate scale matrix spin orbit";
inline constexpr std::string_view stroke_keys = "width antialias";

/// `duration` is the scene's. `use_matrix` is false where the key `matrix` means something else.
[[nodiscard]] Transform read_transform(const Table& table, double duration, bool use_matrix = true);

[[nodiscard]] Stroke read_stroke(const Table& table);

}  // namespace frusta::scenes
