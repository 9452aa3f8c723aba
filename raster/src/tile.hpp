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
    /// Keeps a pixel of two planes from being a multiple of 4 KiB apart, which stalls loads after stores.
    std::array<std::byte, 5 * cache_line> stagger;
};

/// What a pixel holds until it is shaded: from bit 16 up, its primitive's number, which rises in the order of
/// submission. It is positive, and a Color with alpha 255 is negative. A small triangle's has the pixel's
/// address below.
using Tag = std::int32_t;
inline constexpr int tag_shift = 16;

/// The primitives that a tile's tags stand for.
struct Unshaded {
    /// A polygon, or some small triangles with consecutive tags.
    struct Primitives {
        const DrawPolygon* polygon;
        const DrawSmallTriangles* triangles;
        Tag tag;
        int first_code, code_count;
        int first_passed, passed_count;
    };

    std::array<Primitives, 1024> list;
    int count;
    /// Those from here on have not been drawn yet, so that they can go from near to far.
    int first_waiting;
    Tag next_tag;

    std::array<TriangleCode, 16384> codes;
    int code_count;
    /// Where each may have left its tags: the addresses of a polygon's squares, or the pixels of small
    /// triangles.
    std::vector<std::int32_t> passed;
    int passed_count;
    /// Whether small triangles may have met anything else. Until they do, all their pixels pass the depth
    /// test unasked, and all keep their tags.
    bool overlaps;

    void clear() {
        count = first_waiting = code_count = passed_count = 0;
        next_tag = 1 << tag_shift;
        overlaps = false;
    }
    [[nodiscard]] bool is_full() const {
        return count == std::ssize(list) ||
               (next_tag >> tag_shift) + cluster_triangles + max_lanes > std::ssize(codes);
    }
    /// Where up to `most` more can be written.
    [[nodiscard]] std::int32_t* room_for(int most) {
        if (passed_count + most >= std::ssize(passed))
            passed.resize(2 * static_cast<std::size_t>(passed_count + most) + 8192);
        return &passed[passed_count];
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
