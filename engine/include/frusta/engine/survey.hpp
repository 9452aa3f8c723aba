// A frame's primitives as the clippers would get them, for tools that study clipping.
#pragma once

#include <cstdint>
#include <frusta/clip/primitives.hpp>
#include <frusta/engine/renderer.hpp>
#include <vector>

namespace frusta {

enum class Space : std::uint8_t {
    world,  ///< where hulls are clipped
    clip,   ///< where the frustum and windows are; bit for bit what the renderer computes
};

struct PrimitiveNote {
    Color color;
    bool filled;    ///< polygons only
    bool outlined;  ///< polygons only
    /// Its own w are all positive, under an affine transform and a built-in camera. Nothing of it can be
    /// visible where w < 0, so the renderer skips that region.
    bool one_sided;
};

/// Every finite primitive, before any pretest or face culling, with a note for each.
struct Survey {
    std::vector<Segment> segments;
    std::vector<PrimitiveNote> segment_notes;
    Polygons polygons;
    std::vector<PrimitiveNote> polygon_notes;
};

[[nodiscard]] Survey survey(const Scene& scene, const View& view, Space space);

}  // namespace frusta
