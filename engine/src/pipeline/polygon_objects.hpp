// The steps for a scene's polygon that drawing and the survey share.
#pragma once

#include "pipeline/frame.hpp"

namespace frusta::engine {

[[nodiscard]] bool has_positive_w(const PolygonObject& polygon);

/// Makes the polygon, without any hole of fewer than three points, the only one of a batch.
void transform(const PolygonObject& polygon, const glm::dmat4& matrix, Polygons& batch);

/// Takes a batch from eye space to clip space, where the frustum is a cube.
void normalize_perspective(const Frame& frame, Polygons& batch);

/// As the look has them.
[[nodiscard]] std::optional<Color> fill_color(const PolygonObject& polygon, const Frame& frame);
[[nodiscard]] std::optional<Color> outline_color(const PolygonObject& polygon, const Frame& frame);

}  // namespace frusta::engine
