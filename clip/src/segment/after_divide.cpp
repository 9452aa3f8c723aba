// Divide by w first, then clip in 2D: the mistake that Blinn and Newell (1978, sections 1.3 and 3) warn of.
//
// Division forgets the sign of w. A segment that passes through infinity is replaced by the short way between
// its ends, which joins a hyperbola's branches, and what is behind the eye comes back upside down.
#include "polygon/halves.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip {

ClipPoint divide_end(const ClipPoint& p, bool has_near) {
    ClipPoint divided = p / p.w;
    if (!std::isfinite(divided.x) || !std::isfinite(divided.y) || !std::isfinite(divided.z)) {
        // Old engines put in a tiny w, which throws the point far out in its own direction.
        return p.w < 0 ? ClipPoint(-p.x, -p.y, 0, 0) : ClipPoint(p.x, p.y, 0, 0);
    }
    if (has_near && std::abs(divided.z) > 1) {
        divided.z = std::copysign(wrapped_depth, divided.z);
    }
    return divided;
}

namespace {

std::optional<Segment> divide_first(const Segment& segment, bool has_near, Tracer& trace) {
    const auto& [a, b] = segment;
    if (has_near && a.w > 0 && b.w > 0 && ((a.z < -a.w && b.z < -b.w) || (a.z > a.w && b.z > b.w))) {
        if (trace) {
            trace.step("reject: both ends are in front of the eye, and out of the depth range")
                .input_segment(segment);
        }
        return std::nullopt;
    }
    const Segment divided{divide_end(a, has_near), divide_end(b, has_near)};
    if (trace) {
        trace.step("divide by w = {} and {}, whatever the sign, and force z into range", a.w, b.w)
            .input_segment(divided);
    }
    return divided;
}

}  // namespace

ClipperInfo after_divide() {
    return shortcut_entry(
        divide_first,
        {
            .name = "after-divide",
            .source = "Period shortcut; its faults are those of Blinn and Newell, 1978, section 3",
            .about =
                "Wrong on purpose: divides by w and then clips in 2D, so what is behind the eye wraps round.",
            .make_polygon_clipper = polygon::make_after_divide,
        });
}

}  // namespace frusta::clip
