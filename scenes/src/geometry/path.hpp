#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include "geometry/track.hpp"

namespace frusta::scenes {

/// The smooth curve through two or more points that smooth, evenly timed keyframes follow too.
class Path {
public:
    Path(std::vector<glm::dvec3> points, bool closed);

    [[nodiscard]] bool closed() const { return track_.closed; }
    /// t runs from 0 to 1.
    [[nodiscard]] glm::dvec3 point(double t) const { return track_(t); }
    /// Puts the origin on the path, with -z ahead and x level.
    [[nodiscard]] glm::dmat4 frame(double t) const;
    [[nodiscard]] double length() const;

private:
    Track<glm::dvec3> track_;
};

}  // namespace frusta::scenes
