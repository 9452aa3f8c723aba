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

/// Counter-clockwise about a unit axis, seen from its tip. Quarter turns about x, y and z are exact.
[[nodiscard]] glm::dmat4 rotation(const glm::dvec3& axis, double degrees);

/// About x, then y, then z.
[[nodiscard]] glm::dmat4 rotation(const glm::dvec3& degrees);

[[nodiscard]] glm::dmat4 translation(const glm::dvec3& offset);

/// The cosine and the sine. Quarter turns are exact.
[[nodiscard]] glm::dvec2 unit_circle(double degrees);

}  // namespace frusta::scenes
