#pragma once

#include <cstdint>
#include <frusta/raster/image.hpp>
#include <vector>

namespace frusta::output {

struct IndexedImage {
    std::vector<Color> palette;
    Grid<std::uint8_t> indices;
};

/// Squared, with green counting most, as it does to the eye. Alpha is ignored.
[[nodiscard]] constexpr int color_distance(Color a, Color b) {
    const int red = a.r - b.r;
    const int green = a.g - b.g;
    const int blue = a.b - b.b;
    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/// Gives the frames of an animation their palettes: the frame's own colours if there are at most 256, or else
/// 255 chosen ones. It does not dither, since the noise would triple the size of a file.
class Quantizer {
public:
    [[nodiscard]] IndexedImage quantize(const Image& image);

private:
    /// Kept while it fits nearly as well as a new one, so that what stands still does not flicker.
    std::vector<Color> chosen_;
};

}  // namespace frusta::output
