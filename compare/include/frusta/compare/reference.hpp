// What clippers are judged by.
#pragma once

#include <frusta/compare/difference.hpp>

namespace frusta::compare {

/// Adds `exact-unbridged`: Weiler-Atherton in rationals for polygons, and Skala's algorithm in rationals for
/// segments in a concave window. It serves every volume, and leaves no bridging edges but in a hull.
[[nodiscard]] Registry with_reference(Registry registry = {});

/// `exact`, or `exact-unbridged` if the scene has a concave window or outlined polygons.
[[nodiscard]] ClipperSpec reference_clipper(const Scene& scene, const View& view);

/// Classifies the shot that `renderer` took, against the reference's. Where they differ it clips the frame's
/// primitives again, to tell faults from rounding. The renderer's registry is from `with_reference`.
[[nodiscard]] Difference judge(const Renderer& renderer, const Scene& scene, const View& view,
                               const Shot& reference, const Shot& shot);

}  // namespace frusta::compare
