// One frame as one clipper drew it, and the renderer that draws the frame to judge it by.
#pragma once

#include <frusta/engine/renderer.hpp>
#include <optional>

namespace frusta::compare {

struct Shot {
    Image image;
    /// The picture before the look recolours and enlarges it, if it does. It has the probe's size.
    std::optional<Image> plain;
    Probe probe;

    [[nodiscard]] const Image& drawn() const { return plain ? *plain : image; }
    /// The side of a drawn pixel, in pixels of the image.
    [[nodiscard]] int pixel_scale() const;
};

/// Draws with the renderer's clippers. Its statistics are then those of `image`.
[[nodiscard]] Shot take_shot(Renderer& renderer, const Scene& scene, View view);

/// The built-in clippers, and one more that clips in rationals, serves every volume and leaves no bridging
/// edges in the frustum or a window.
[[nodiscard]] Registry reference_registry();

/// `exact`, unless the scene has a concave window or outlined polygons: then the one that
/// `reference_registry` adds.
[[nodiscard]] ClipperSpec reference_clipper(const Scene& scene, const View& view);

/// The renderer must have been made with `reference_registry`.
[[nodiscard]] Shot take_reference_shot(Renderer& renderer, const Scene& scene, const View& view);

}  // namespace frusta::compare
