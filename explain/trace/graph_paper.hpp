// What lies under the pictures of a trace, in a view that divides.
#pragma once

#include "trace/sketch.hpp"
#include "trace/trace_view.hpp"

namespace frusta::explain {

/// A grid, its numbers along two borders, and the axes if they are in view.
void draw_axes(const TraceView& view, Sketch& sketch);

/// Whether the input is 2D, the window a rectangle, and the primitive a segment or the trace about outcodes.
[[nodiscard]] bool has_outcode_regions(const Explanation& explanation);

/// The nine regions round a rectangle, with the bits for top, bottom, right and left.
void draw_outcode_regions(const Volume& volume, const TraceView& view, Sketch& sketch);

}  // namespace frusta::explain
