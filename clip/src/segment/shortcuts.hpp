// The period shortcuts meddle with a segment's ends, and then leave the screen's edges to an ordinary
// clipper.
#pragma once

#include <frusta/clip/registry.hpp>
#include <optional>

#include "core/tracer.hpp"

namespace frusta::clip {

/// Gives the segment that an old engine would have gone on with, if any. Only the frustum has a near plane.
using Shortcut = std::optional<Segment> (*)(const Segment& segment, bool has_near, Tracer& trace);

/// Completes the entry of a shortcut.
[[nodiscard]] ClipperInfo shortcut_entry(Shortcut shortcut, ClipperInfo info);

[[nodiscard]] inline bool is_before_near(const ClipPoint& p, bool has_near) {
    return p.w <= 0 || (has_near && p.z < -p.w);
}

/// The depth that `after-divide` gives a point that is out of range: just inside, so that it is drawn.
inline constexpr double wrapped_depth = 1 - 0x1p-16;

/// A point over its w, whatever the sign, with z forced into range. One at infinity stays a direction.
[[nodiscard]] ClipPoint divide_end(const ClipPoint& p, bool has_near);

/// What `if (z < near) z = near` does in eye space: x and y stay. A clipper is not told the near distance,
/// but it is the w at which the edge to a point beyond the near plane crosses that plane. Nothing if that w
/// is not positive.
[[nodiscard]] std::optional<ClipPoint> push_onto_near(const ClipPoint& before, const ClipPoint& beyond);

}  // namespace frusta::clip
