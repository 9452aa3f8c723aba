// One bin's pixels while they are drawn, and the framebuffer that they go to.
#pragma once

#include <array>
#include <bit>

#include "commands.hpp"

namespace frusta::raster {

inline constexpr float cleared_depth = 2;
inline constexpr auto opaque = static_cast<std::int32_t>(0xff000000);
static_assert(std::endian::native == std::endian::little);

// A tile is stored in upright strips, four pixels wide. So a vector of any length holds a compact block.
inline constexpr int strip_bits = 2;
inline constexpr int strip_width = 1 << strip_bits;
inline constexpr int strip_count = bin_size / strip_width;
inline constexpr int strip_pixels = bin_size * strip_width;
inline constexpr int tile_bits = 2 * bin_bits;
inline constexpr int tile_pixels = 1 << tile_bits;

constexpr int address_of(int x, int y) {
    return (x >> strip_bits) * strip_pixels + y * strip_width + (x & (strip_width - 1));
}
constexpr glm::ivec2 pixel_at(int address) {
    return {address / strip_pixels * strip_width + address % strip_width,
            address % strip_pixels / strip_width};
}

template <class T, int size>
struct alignas(cache_line) Items : std::array<T, size> {};

template <class T>
struct TilePlane : Items<T, tile_pixels> {
    /// Keeps the same pixel of two planes from being a multiple of 4 KiB apart, which stalls loads after
    /// stores.
    std::array<std::byte, 5 * cache_line> stagger;
};

/// A group of attributes over one primitive. With x and y counted from the origin, each is
/// base + (per_x x + per_y y) / q, where q, which stands for 1/w, is 1 + per_x x + per_y y of `inverse_w`.
struct alignas(cache_line) Planes {
    glm::vec4 base, per_x, per_y;
    glm::vec4 origin;  ///< x and y in the tile; in a primitive's first group only
};

/// What a pixel holds until it is shaded: the byte offset of its primitive's Planes, plus the number of its
/// surface. Tags rise in the order of submission. They are positive, and a Color with alpha 255 is negative.
using Tag = std::int32_t;
inline constexpr int surface_bits = 6;
inline constexpr Tag surface_mask = (1 << surface_bits) - 1;
static_assert(sizeof(Planes) == 1 << surface_bits);

/// The primitives that a tile's tags stand for. Only those that turn out to show get their Planes.
struct Unshaded {
    static constexpr int most_planes = 8192;
    /// The first planes are all zero, for the idle lanes of a vector.
    static constexpr int idle_planes = 2 * attribute::most_groups;

    struct Triangles {
        const SmallTriangles* cluster;
        int first_code, count;
        Tag first_tag;
    };

    struct Large {
        const DrawPolygon* command;
        Tag tag;
    };

    std::array<Planes, most_planes> planes;
    std::array<bool, most_planes> shows;  ///< by a primitive's first planes
    int plane_count;

    std::array<const Surface*, surface_mask + 1> surfaces;  ///< number 0 stands for every plain one
    int surface_count;

    std::array<TriangleCode, most_planes + max_lanes> codes;
    int code_count;
    std::array<Triangles, 1024> triangles;
    int triangles_count;

    /// Polygons wait to be drawn too, so that they can go from near to far.
    std::array<Large, 1024> polygons;
    int polygon_count, drawn_polygons;

    void clear() {
        plane_count = idle_planes;
        surface_count = 1;
        code_count = triangles_count = polygon_count = drawn_polygons = 0;
    }
};

/// A blended primitive, waiting for all opaque ones.
struct Translucent {
    float distance;
    std::uint32_t order;            ///< of submission
    const SmallTriangles* cluster;  ///< with `code`; or null
    TriangleCode code;
    const DrawPolygon* polygon;

    /// Whether it is drawn before another.
    bool operator<(const Translucent& other) const {
        return distance != other.distance ? distance > other.distance : order < other.order;
    }
};

struct Tile {
    TilePlane<float> depth;
    TilePlane<std::int32_t> color;  ///< a Color's bits, or a Tag

    /// For each square of 4 by 4 pixels, row by row, a depth that none of them lies beyond.
    Items<float, strip_count * strip_count> farthest;
    Items<std::int32_t, strip_pixels> background;  ///< of any strip

    // Antialiased lines lie in a layer of their own until the frame is done; the top byte is their coverage.
    TilePlane<float> overlay_depth;
    TilePlane<std::int32_t> overlay_color;

    TilePlane<std::uint16_t> hits;  ///< for a probe

    Unshaded unshaded;
    std::vector<Translucent> translucent;
    LineBatch waiting_lines;  ///< thin ones, which are drawn a vector at a time

    const Canvas* canvas = nullptr;
    int left = 0, top = 0;  ///< in the image
    PixelRect scissor{};    ///< in the tile
    std::uint64_t fragments = 0;

    /// Leaves the large arrays untouched, so that they cost no memory until they are used.
    Tile() { std::fill_n(unshaded.planes.begin(), Unshaded::idle_planes, Planes{}); }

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

/// All but `color` are needed only between the passes of a frame that takes several, or for a probe.
struct Framebuffer {
    Image color;
    Grid<float> depth;
    Grid<float> overlay_depth;
    Grid<std::int32_t> overlay_color;
    Grid<std::uint16_t> hits;
};

}  // namespace frusta::raster
