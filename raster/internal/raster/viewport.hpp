// Division by w, and the mapping from the cube to subpixels.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <frusta/raster/image.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

namespace frusta::raster {

inline constexpr int subpixel_bits = 8;
inline constexpr int subpixels = 1 << subpixel_bits;
inline constexpr int pixel_centre = subpixels / 2;

/// Points up to this many half-screens from the centre can be drawn: 2^24 subpixels across the largest image.
inline constexpr float widest_guard_band = 4;

/// Outside this range 1/w, or its products with edge functions, would leave the range of a float.
inline constexpr float least_w = 1e-25F;
inline constexpr float greatest_w = 1e25F;

/// Depth runs from here to 1. Being positive, depths compare like their bit patterns, with no negative zero.
inline constexpr float least_depth = 1e-30F;

/// In subpixels from the top left corner of the image.
struct ScreenPoint {
    std::int32_t x;
    std::int32_t y;
    float depth;
    float inverse_w;
};

/// In pixels from the centre of the top left one.
inline glm::dvec2 in_pixels(ScreenPoint point) {
    return glm::dvec2(point.x - pixel_centre, point.y - pixel_centre) * (1.0 / subpixels);
}

/// The first pixel whose centre is at or past a subpixel coordinate.
constexpr int first_pixel_from(int subpixel) {
    return (subpixel + pixel_centre - 1) >> subpixel_bits;
}

/// The pixels [left, right) by [top, bottom).
struct PixelRect {
    int left, top, right, bottom;
};

struct Viewport {
    Size size;
    float grid = 0;  ///< what vertices snap to, in subpixels; 0 for subpixels themselves
    /// Where in its pixel a sample lies, in subpixels from the centre. Everything is moved the other way.
    glm::ivec2 sample{0};

    [[nodiscard]] int half_width() const { return size.width * pixel_centre; }
    [[nodiscard]] int half_height() const { return size.height * pixel_centre; }

    /// Whether `divide` gives the point's own place rather than one clamped to the guard band.
    [[nodiscard]] static bool reaches(const glm::dvec4& point) {
        return point.w != 0 &&
               std::max(std::abs(point.x), std::abs(point.y)) <= widest_guard_band * std::abs(point.w);
    }

    /// w must not be zero. The engine's vector twin of this function rounds in the same steps.
    [[nodiscard]] ScreenPoint divide(const glm::dvec4& point) const {
        const double magnitude = std::abs(point.w);
        const glm::vec4 p = magnitude >= least_w && magnitude <= greatest_w ? point : point / magnitude;
        const float inverse_w = 1 / p.w;
        return {snap(p.x, p.w, inverse_w, half_width()) - sample.x,
                snap(-p.y, p.w, inverse_w, half_height()) - sample.y,
                std::min(std::max(least_depth, p.z * inverse_w * 0.5F + 0.5F), 1.0F), inverse_w};
    }

    /// In subpixels, however far out it is.
    [[nodiscard]] glm::dvec2 place_of(const glm::dvec4& point) const {
        if (!reaches(point))
            return (glm::dvec2(point.x, -point.y) / point.w + 1.0) * glm::dvec2(half_width(), half_height()) -
                   glm::dvec2(sample);
        const ScreenPoint near = divide(point);
        return {near.x, near.y};
    }

    /// For the end of a wide line, which can show in a small picture from beyond the guard band.
    [[nodiscard]] ScreenPoint divide_beyond(const glm::dvec4& point) const {
        const ScreenPoint near = divide(point);
        if (reaches(point)) return near;
        const auto held = [](double value) {
            return static_cast<std::int32_t>(std::lrint(std::min(std::max(-0x1p24, value), 0x1p24)));
        };
        const glm::dvec2 place = place_of(point);
        return {held(place.x), held(place.y), near.depth, near.inverse_w};
    }

    /// Two thin lines that meet outside any pixel's diamond can both stop short of their corner. So the end
    /// of one that is level or upright is drawn out to the middle of its pixel.
    [[nodiscard]] ScreenPoint into_corner(ScreenPoint end, ScreenPoint other) const {
        const auto drawn_out = [](int own, int from, int pixels) {
            const int middle = (std::min(own, pixels * subpixels - 1) & -subpixels) + pixel_centre;
            return own > from ? std::max(own, middle) : std::min(own, middle);
        };
        if (end.y == other.y && end.x != other.x) end.x = drawn_out(end.x, other.x, size.width);
        if (end.x == other.x && end.y != other.y) end.y = drawn_out(end.y, other.y, size.height);
        return end;
    }

private:
    [[nodiscard]] std::int32_t snap(float coordinate, float w, float inverse_w, int half) const {
        const auto scale = static_cast<float>(half);
        float offset =
            std::min(std::max(-widest_guard_band, coordinate * inverse_w), widest_guard_band) * scale;
        // A vertex on the border stays there, or cut primitives would pull away from the image's edge.
        if (grid > 0 && std::abs(coordinate) < std::abs(w)) {
            offset = static_cast<float>(std::lrint((offset + scale) / grid)) * grid - scale;
        }
        return static_cast<std::int32_t>(std::lrint(offset)) + half;
    }
};

}  // namespace frusta::raster
