// What holds for a whole frame.
#pragma once

#include <frusta/raster/image.hpp>
#include <glm/vec2.hpp>
#include <optional>

#include "raster/stencil.hpp"

namespace frusta::raster {

/// The image is drawn in square bins that fit the first-level cache. A row of one is a 64-bit mask.
inline constexpr int bin_bits = 6;
inline constexpr int bin_size = 1 << bin_bits;

/// The share of fog in a pixel: a ratio of two linear functions of 1 - depth, held between 0 and 1.
struct FogRamp {
    glm::vec2 numerator;  ///< the constant term, then the slope
    glm::vec2 denominator;
    float strength = 1;
    int bands = 0;               ///< the steps that it rises in; 0 for none
    std::optional<Color> color;  ///< the background if not given
};

struct Canvas {
    Size size;
    PixelRect scissor{};               ///< filled primitives stay inside it; it lies within the image
    const Stencil* stencil = nullptr;  ///< wide and antialiased lines stay inside it, if there is one
    Color background;
    Color sky;  ///< the colour of the top row
    std::optional<FogRamp> fog;
    float affine_lines = 0;  ///< as in a Surface
    bool draws_lines = true;
    bool keeps_depth = false;        ///< after the last pass, so that blended primitives can follow it
    bool antialiased_lines = false;  ///< whether any may be drawn
    bool probe = false;              ///< keep each pixel's depth and count its hits

    [[nodiscard]] int bin_columns() const { return (size.width + bin_size - 1) >> bin_bits; }
    [[nodiscard]] int bin_rows() const { return (size.height + bin_size - 1) >> bin_bits; }
};

}  // namespace frusta::raster
