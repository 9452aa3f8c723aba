#pragma once

#include "inspector/kept_parts.hpp"

namespace frusta::explain {

/// A colour of the scene, made light enough to stand out from all that is dim.
[[nodiscard]] Color brightened(Color color);

/// The kept parts as a scene on black, back in world space, with the clippers' own edges picked out.
[[nodiscard]] Scene kept_scene(const KeptParts& parts, const Camera& camera, Size size);

/// Appends a segment of one colour.
void add_segment(LineData& lines, const glm::dvec4& a, const glm::dvec4& b, Color color);

}  // namespace frusta::explain
