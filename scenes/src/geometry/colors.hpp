// Arithmetic on colours, with channels from 0 to 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <frusta/raster/image.hpp>
#include <glm/vec3.hpp>
#include <span>

namespace frusta::scenes {

[[nodiscard]] inline glm::dvec3 channels_of(Color color) {
    return glm::dvec3(color.r, color.g, color.b) / 255.0;
}

/// A channel out of range is clamped, and NaN gives 0.
[[nodiscard]] inline std::uint8_t byte_of(double channel) {
    const double halves = channel > 0 ? std::min(channel, 1.0) * 510 : 0;
    return static_cast<std::uint8_t>((static_cast<int>(halves) + 1) / 2);
}

[[nodiscard]] inline Color color_of(const glm::dvec3& channels, std::uint8_t alpha = 255) {
    return {byte_of(channels.r), byte_of(channels.g), byte_of(channels.b), alpha};
}

[[nodiscard]] inline bool is_opaque(std::span<const Color> colors) {
    return std::all_of(colors.begin(), colors.end(), [](Color color) { return color.a == 255; });
}

/// From amounts of light to the values that are stored, by the curve of sRGB.
[[nodiscard]] inline glm::dvec3 encoded(glm::dvec3 linear) {
    for (int c = 0; c < 3; ++c)
        linear[c] = linear[c] > 0.0031308 ? 1.055 * std::pow(linear[c], 1 / 2.4) - 0.055 : 12.92 * linear[c];
    return linear;
}

/// And back.
[[nodiscard]] inline glm::dvec3 decoded(glm::dvec3 stored) {
    for (int c = 0; c < 3; ++c)
        stored[c] = stored[c] > 0.04045 ? std::pow((stored[c] + 0.055) / 1.055, 2.4) : stored[c] / 12.92;
    return stored;
}

[[nodiscard]] inline Color blend(Color from, Color to, double t) {
    return color_of(channels_of(from) * (1 - t) + channels_of(to) * t, t < 0.5 ? from.a : to.a);
}

[[nodiscard]] inline Color shade(Color color, const glm::dvec3& light) {
    return color_of(channels_of(color) * light, color.a);
}

[[nodiscard]] inline Color shade(Color color, double light) {
    return shade(color, glm::dvec3(light));
}

/// The colour at t, from 0 to 1, of one or more that are evenly spread.
[[nodiscard]] inline Color gradient_at(std::span<const Color> colors, double t) {
    const double place = (t > 0 ? std::min(t, 1.0) : 0) * static_cast<double>(colors.size() - 1);
    const auto first = static_cast<std::size_t>(place);
    return blend(colors[first], colors[std::min(first + 1, colors.size() - 1)],
                 place - static_cast<double>(first));
}

/// One of the colours, for a chance from 0 up to 1.
[[nodiscard]] inline Color pick(std::span<const Color> colors, double chance) {
    return colors[static_cast<std::size_t>(chance * static_cast<double>(colors.size()))];
}

}  // namespace frusta::scenes
