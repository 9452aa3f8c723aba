// Drop whatever reaches in front of the near plane, as games on the first 3D consoles did to save cutting it.
// Walls and floors pop out of sight as the eye comes close.
#include "polygon/halves.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip {
namespace {

std::optional<Segment> drop_at_near(const Segment& segment, bool has_near, Tracer& trace) {
    if (!is_before_near(segment.a, has_near) && !is_before_near(segment.b, has_near)) {
        return segment;
    }
    if (trace) {
        trace.step("reject the whole segment: an end is before the near plane, or has w <= 0")
            .input_segment(segment);
    }
    return std::nullopt;
}

}  // namespace

ClipperInfo reject() {
    return shortcut_entry(drop_at_near, {
                                            .name = "reject",
                                            .source = "Period shortcut of 1990s consoles",
                                            .about = "Wrong on purpose: drops whatever crosses the near "
                                                     "plane, so things pop as the eye comes close.",
                                            .make_polygon_clipper = polygon::make_reject,
                                        });
}

}  // namespace frusta::clip
