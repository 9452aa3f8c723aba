// How a texture lies in memory: so that the four texels about any point are 16 consecutive bytes.
#pragma once

#include <array>
#include <frusta/raster/texture.hpp>
#include <mutex>

#include "raster/triangle_list.hpp"

namespace frusta {

/// A level of w by h texels is stored as h + 1 rows of w + 2 pairs. The pair at (column, row) holds the texel
/// (column - 1, row - 1) and the one above it, as if the texture repeated.
struct Texture::Pairs {
    /// Places in a level are in fixed point. Filtering weighs a row's two texels in bytes, and the two rows
    /// in 16 bits.
    static constexpr int x_bits = 7, y_bits = 15;

    struct Pair {
        Color lower, upper;
    };

    /// A value for each level, and room for a vector to overrun.
    template <class T>
    using PerLevel = std::array<T, 16 + raster::max_lanes>;

    std::vector<Pair, detail::AlignedAllocator<Pair>> all;
    PerLevel<float> width{}, height{};  ///< in that fixed point
    PerLevel<std::int32_t> first{}, stride{};
    std::vector<Level> levels;
    int least_alpha = 255;

    mutable std::once_flag plain_made;
    mutable std::vector<Color> plain;

    [[nodiscard]] Color texel(std::size_t level, int x, int y) const {
        return all[first[level] + y * stride[level] + x + 1].upper;
    }
};

}  // namespace frusta
