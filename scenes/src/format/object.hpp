// The keys that all kinds of object share.
#pragma once

#include <frusta/engine/scene.hpp>

#include "format/table.hpp"
#include "loading.hpp"

namespace frusta::scenes {

inline constexpr std::string_view transform_keys = "translate rotate scale matrix spin orbit";
inline constexpr std::string_view stroke_keys = "width antialias";

/// `duration` is the scene's. `use_matrix` is false where the key `matrix` means something else.
[[nodiscard]] Transform read_transform(const Table& table, double duration, bool use_matrix = true);

[[nodiscard]] Stroke read_stroke(const Table& table);

/// The keys `blend` and `opacity`.
void read_blending(const Table& table, double duration, Blend& blend, Animated<double>& opacity);

/// The key `anchor`: a point of a sprite or label, from [0, 0] at its bottom left to [1, 1] at its top right.
[[nodiscard]] glm::dvec2 read_anchor(const Table& table);

/// The key `position`, which may have keyframes, turned by `orbit`.
[[nodiscard]] Animated<glm::dvec3> read_moving_position(const Table& table, double duration);

/// Warns of each of these keys, given with spaces between them, that the table has.
void warn_of_idle_keys(const Table& table, std::string_view keys, std::string_view reason, Loading& loading);

}  // namespace frusta::scenes
