#pragma once

#include "volume/shape.hpp"

namespace frusta::clip {

/// Positive on the side from which the facet runs clockwise; zero if its vertices are in line.
[[nodiscard]] Point<Rational> exact_facet_plane(const Volume::Shape& shape, glm::uvec3 facet);

/// The value of a plane at a vertex.
[[nodiscard]] Rational height_of(const Volume::Shape& shape, std::uint32_t vertex,
                                 const Point<Rational>& plane);

/// Qhull merges facets that are coplanar within rounding, as the four corners of a turned cube's face are, so
/// its surface can have folds that point inward by a last digit. Their planes would cut the hull's own edges
/// off. This turns such folds outward.
void make_exactly_convex(Volume::Shape& shape);

}  // namespace frusta::clip
