// One bin's pixels while they are drawn, and the framebuffer that they go to.
#pragma once

#include <array>
#include <bit>

#include "commands.hpp"

namespace frusta::raster {

inline constexpr float cleared_depth = 2;

/// A pixel holds a Color's bits, with alpha 255, or else the number of a polygon that is yet to shade it.
inline constexpr auto opaque = static_cast<std::int32_t>(0xff000000);
static_assert(std::endian::native == std::endian::little);

template <class T>
struct alignas(cache_line) TilePlane : std::array<T, bin_size * bin_size> {
    /// Keeps the same pixel of two planes from being a multiple of 4 KiB apart, which stalls loads after
    /// stores.
    std::array<std::byte, 5 * cache_line> stagger;
};

/// Interpolants, in floats, about an origin near the pixels.
struct LocalPlanes {
    const Interpolants* interpolants;
    std::array<glm::vec3, 3> weight_over_w;

    static glm::vec3 about(const ScreenPlane& plane, int x, int y) {
        return {plane.x, plane.y, plane.x * x + plane.y * y + plane.z};
    }

    LocalPlanes() = default;
    LocalPlanes(const Interpolants& source, int x, int y)
        : interpolants(&source),
          weight_over_w{about(source.weight_over_w[0], x, y), about(source.weight_over_w[1], x, y),
                        about(source.weight_over_w[2], x, y)} {}
};

struct Tile {
    TilePlane<float> depth;
    TilePlane<std::int32_t> color;

    // Antialiased lines lie in a layer of their own until the frame is done; the top byte is their coverage.
    TilePlane<float> overlay_depth;
    TilePlane<std::int32_t> overlay_color;

    TilePlane<std::uint16_t> hits;  ///< for a probe

    /// Large polygons write their number first and are shaded later, so that each pixel is textured once.
    std::array<LocalPlanes, 256> unshaded;
    int unshaded_count = 0;

    LineBatch waiting_lines{};  ///< thin ones, which are drawn a vector at a time

    const Canvas* canvas = nullptr;
    int left = 0, top = 0;  ///< in the image
    PixelRect scissor{};    ///< in the tile
    std::uint64_t fragments = 0;

    /// The depth test and write for one pixel. At equal depth the later fragment wins.
    void plot(int address, float fragment_depth, std::int32_t fragment_color) {
        const auto incoming = std::bit_cast<std::int32_t>(fragment_depth);
        const auto present = std::bit_cast<std::int32_t>(depth[address]);
        // if (incoming <= present) write both; but in a busy scene that branch cannot be predicted.
        const std::int32_t hidden = (present - incoming) >> 31;
        depth[address] = std::bit_cast<float>(std::min(incoming, present));
        color[address] = (color[address] & hidden) | (fragment_color & ~hidden);
    }
};

/// All but `color` are needed only between the passes of a frame that takes several, or for a
/// probe.
struct Framebuffer {
    Image color;
    Grid<float> depth;
    Grid<float> overlay_depth;
    Grid<std::int32_t> overlay_color;
    Grid<std::uint16_t> hits;
};

}  // namespace frusta::raster
