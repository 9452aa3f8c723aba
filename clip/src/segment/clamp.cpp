// Push a vertex that is too close straight back onto the near plane, as some early engines did to keep the
// division safe. Nothing pops, but an edge swings out of its true direction as it passes the eye.
#include "polygon/halves.hpp"
#include "segment/shortcuts.hpp"

namespace frusta::clip {
namespace {

std::optional<Segment> clamp_to_near(const Segment& segment, bool has_near, Tracer& trace) {
    const auto& [a, b] = segment;
    const bool moves_a = is_before_near(a, has_near);
    const bool moves_b = is_before_near(b, has_near);
    if (!moves_a && !moves_b) {
        return segment;
    }
    const std::optional<ClipPoint> pushed =
        !has_near || moves_a == moves_b ? std::nullopt : push_onto_near(moves_a ? a : b, moves_a ? b : a);
    if (!pushed) {
        if (trace) {
            trace.step("reject: it does not come through the near plane from in front of the eye")
                .input_segment(segment);
        }
        return std::nullopt;
    }
    const Segment bent = moves_a ? Segment{*pushed, b} : Segment{a, *pushed};
    if (trace) {
        trace
            .step("push {} onto the near plane, keeping x and y: {}", moves_a ? "A" : "B",
                  narrow<double>(*pushed))
            .plane(near_plane)
            .input_segment(bent);
    }
    return bent;
}

}  // namespace

ClipperInfo clamp() {
    return shortcut_entry(clamp_to_near, {
                                             .name = "clamp",
                                             .source = "Period shortcut of early software renderers",
                                             .about = "Wrong on purpose: pushes vertices onto the near "
                                                      "plane, so shapes warp as the eye comes close.",
                                             .make_polygon_clipper = polygon::make_clamp,
                                         });
}

}  // namespace frusta::clip
