// Ways to look at homogeneous points on paper.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <optional>
#include <string>
#include <vector>

#include "trace/explanation.hpp"

namespace frusta::explain {

struct TraceView {
    std::string label;
    /// The orthonormal directions that run to the right and up.
    glm::dvec4 across;
    glm::dvec4 up;
    bool divides;  ///< by w; otherwise `up` is w itself
    glm::dvec2 centre{0};
    glm::dvec2 radius{1};
    bool is_enlarged = false;  ///< it frames the primitive, which is too small to see beside the whole volume

    /// Where a point is seen: the picture is the frustum's square, and z is 0.
    [[nodiscard]] ClipPoint place(const ClipPoint& point) const;
    /// A plane that is seen edge-on, as the line (a, b, c) of the picture: a x + b y + c >= 0 is kept.
    [[nodiscard]] std::optional<glm::dvec3> line_of(const Plane& plane) const;
};

/// One view after the division. Where that hides a cut, a second follows: from the side, or before the
/// division, along the axis of the plane at work. Their number is the same for every plane.
[[nodiscard]] std::vector<TraceView> views_for(const Explanation& explanation,
                                               const std::optional<Plane>& plane);

}  // namespace frusta::explain
