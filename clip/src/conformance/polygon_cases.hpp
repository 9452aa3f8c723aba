// Seeded polygons whose shape is known in a plane of their own.
#pragma once

#include <vector>

#include "conformance/examination.hpp"
#include "volume/shape.hpp"

namespace frusta::clip {

/// A simple polygon of the points origin + u across + v up.
struct PolygonCase {
    std::vector<Outline> rings;  ///< in (u, v): the outline, then the holes
    ClipPoint origin{0, 0, 0, 1};
    ClipPoint across{1, 0, 0, 0};
    ClipPoint up{0, 1, 0, 0};
    Polygons polygon;  ///< the same for a clipper; a vertex may have been scaled by up to 3

    [[nodiscard]] ClipPoint at(const glm::dvec2& p) const { return origin + p.x * across + p.y * up; }

    /// Sets `polygon` from the rest.
    void place();
};

/// A triangle, or a concave polygon with or without a hole; flat on the screen, tilted, or with w of any
/// sign. Its coordinates are whole if `on_grid`, and otherwise still short enough to be exactly planar.
[[nodiscard]] PolygonCase draw_polygon(Dice& dice, const Volume& volume, bool on_grid);

/// By the even-odd rule.
[[nodiscard]] bool encloses(std::span<const glm::dvec2> ring, const glm::dvec2& point);

/// The "polygon" and "holes" of a line for `frusta clip`.
[[nodiscard]] std::string json_polygon(const Polygons& polygon);

}  // namespace frusta::clip
