// The halo around bright things: the mean of ever wider blurs, from a pyramid of halved pictures.
#pragma once

#include <array>
#include <cstdint>
#include <frusta/raster/image.hpp>
#include <span>

#include "raster/workers.hpp"

namespace frusta::raster {

class Glow {
public:
    /// Finds the picture's halo. `strength` is in 256ths.
    void prepare(const Image& picture, int strength, Workers& workers);

    /// Lights row `y` of that picture with it. Each worker may call it at once.
    void apply(std::span<Color> row, int y, int worker);

    /// Four channels a pixel, with four fractional bits each. The width counts channels.
    using Level = Grid<std::uint16_t>;

private:
    std::array<Level, 6> levels_;
    Level scratch_;  ///< two rows for each worker
};

}  // namespace frusta::raster
