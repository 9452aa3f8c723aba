// Fewer colours, with or without ordered dithering (Bayer, 1973).
#pragma once

#include <atomic>
#include <cstdint>
#include <frusta/raster/image.hpp>
#include <span>
#include <vector>

namespace frusta::raster {

/// Rounds row `y` of a picture to five bits a channel.
void reduce_to_15_bits(std::span<Color> row, int y, bool dither);

/// Shows each colour as the nearest of a palette, or as a pattern of the two that mix to it best.
/// Colours are matched at six bits a channel.
class PaletteMap {
public:
    /// Uses the first 256 colours; there must be one. It costs nothing if the arguments are as before.
    void prepare(std::span<const Color> palette, bool dither);

    /// Maps row `y` of a picture. Several threads may call it at once.
    void apply(std::span<Color> row, int y);

private:
    struct alignas(4) Mix {
        std::uint8_t dark = 0;   ///< index into the palette
        std::uint8_t light = 0;  ///< index into the palette
        std::uint8_t share = 0;  ///< of the light one, in 64ths
        bool known = false;
    };

    [[nodiscard]] Mix best_mix(Color color) const;

    std::vector<Color> palette_;
    bool dither_ = false;
    /// Filled as colours turn up. An entry depends on its index alone, so it does not matter who writes it.
    std::vector<std::atomic<Mix>> mixes_;
};

}  // namespace frusta::raster
