// The period shortcuts meddle with a primitive's vertices, and then leave the screen's edges to
// Cohen-Sutherland or Sutherland-Hodgman. They know nothing of the region w < 0.
#pragma once

#include <frusta/clip/registry.hpp>
#include <span>

namespace frusta::clip {

/// What an old engine would have done with a primitive.
struct Treatment {
    bool keeps = true;
    const char* reason = nullptr;  ///< for the trace, if it did anything
};

/// It may move the points, which are a segment's ends, or a polygon's outline and then its holes. Only the
/// frustum has a near plane.
using Shortcut = Treatment (*)(std::span<ClipPoint> points, bool has_near);

/// Completes the entry of a shortcut.
[[nodiscard]] ClipperInfo shortcut_entry(Shortcut shortcut, ClipperInfo info);

[[nodiscard]] inline bool is_before_near(const ClipPoint& p, bool has_near) {
    return p.w <= 0 || (has_near && p.z < -p.w);
}

}  // namespace frusta::clip
