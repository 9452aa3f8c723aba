// The period shortcuts meddle with a polygon's vertices, and then leave the screen's edges to
// Sutherland-Hodgman. They know nothing of the region w < 0.
#pragma once

#include <frusta/clip/registry.hpp>
#include <memory>
#include <span>

namespace frusta::clip::polygon {

/// What an old engine would have done with a polygon.
struct Verdict {
    bool keeps = true;
    const char* reason = nullptr;  ///< for the trace, if it did anything
};

/// It may move the points, which are those of the outline and then of the holes. Only the frustum has a near
/// plane.
using Shortcut = Verdict (*)(std::span<ClipPoint> points, bool has_near);

[[nodiscard]] std::unique_ptr<PolygonClipper> make_shortcut(Shortcut shortcut, const Volume& volume,
                                                            ClipOptions options);

}  // namespace frusta::clip::polygon
