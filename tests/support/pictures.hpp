// Comparing pictures that two rasterizers drew.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <frusta/raster/image.hpp>

namespace frusta::testing {

inline int color_distance(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

/// Whether a colour lies, within `steps`, in the range that the other picture has within a pixel of that
/// place.
inline bool occurs_near(Color color, const Image& other, int x, int y, int steps) {
    Color low = other.at(x, y), high = low;
    for (int row = std::max(y - 1, 0); row <= std::min(y + 1, other.height() - 1); ++row) {
        for (int column = std::max(x - 1, 0); column <= std::min(x + 1, other.width() - 1); ++column) {
            const Color c = other.at(column, row);
            low = {std::min(low.r, c.r), std::min(low.g, c.g), std::min(low.b, c.b)};
            high = {std::max(high.r, c.r), std::max(high.g, c.g), std::max(high.b, c.b)};
        }
    }
    const Color nearest{std::clamp(color.r, low.r, high.r), std::clamp(color.g, low.g, high.g),
                        std::clamp(color.b, low.b, high.b)};
    return color_distance(color, nearest) <= steps;
}

struct Differences {
    int in_place = 0;        ///< pixels whose colours differ by more than the steps allowed
    int beyond_a_pixel = 0;  ///< those among them that no shift of up to a pixel, in either picture, explains
};

inline Differences differences(const Image& a, const Image& b, int steps) {
    Differences found;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            if (color_distance(a.at(x, y), b.at(x, y)) <= steps) continue;
            ++found.in_place;
            if (!occurs_near(a.at(x, y), b, x, y, steps) && !occurs_near(b.at(x, y), a, x, y, steps))
                ++found.beyond_a_pixel;
        }
    }
    return found;
}

}  // namespace frusta::testing
