// The coverage and depth of small triangles. They are set up a vector at a time; each lists the patches of
// pixels that it may touch; and one loop tests them all, so no branch depends on a triangle's shape.

namespace frusta::raster::HWY_NAMESPACE {

/// A patch is as wide as a strip, and fills at least one vector.
inline constexpr int patch_pixels = std::max(lane_count, strip_width);
inline constexpr int patch_rows = patch_pixels / strip_width;
inline constexpr int patch_row_bits = std::countr_zero(unsigned{patch_rows});

/// steps . (x, y) + constant, which is negative at the tile's pixels outside the edge.
struct EdgeLanes {
    Ints steps, constant;
    Ints remainder;  ///< the true edge function is 256 times the above, plus this
};

/// The ends are in subpixels from the centre of the tile's first pixel, and `flip` is -1 if the triangle is
/// counter-clockwise. A pixel centre on the edge is inside only on a left or top edge.
HWY_INLINE EdgeLanes edge_between(const CornerLanes& from, const CornerLanes& to, Ints flip) {
    const Ints per_x = ((from.y - to.y) ^ flip) - flip, per_y = ((to.x - from.x) ^ flip) - flip;
    const Ints steps = pair_of(per_x, per_y);
    const Ints exact = splat(0) - dot_pairs(steps, pair_of(from.x, from.y));
    const Ints bottom_or_right = hn::ShiftRight<31>(hn::ShiftLeft<16>(per_x) + per_y);
    const Ints constant = hn::ShiftRight<subpixel_bits>(exact + bottom_or_right);
    return {steps, constant, exact - hn::ShiftLeft<subpixel_bits>(constant)};
}

/// Triangles as one tile sees them.
struct TriangleShapes {
    std::array<PerTriangle<std::int32_t>, 3> steps, constants;  ///< of the edges opposite each corner
    PerTriangle<float> depth, depth_per_1, depth_per_2;         ///< by the edge functions 1 and 2
    PerTriangle<Tag> tags;

    // The patches of the bounding box.
    PerTriangle<std::int32_t> first_patch;  ///< the triangle's index above the patch's address
    PerTriangle<std::int32_t> height, patch_count;

    HWY_INLINE void set_up(const Tile& tile, const SmallTriangles& cluster, Ints codes, int i) {
        std::array<CornerLanes, 3> corners = corner_lanes(cluster.points, corners_of(codes));
#pragma GCC unroll 3
        for (CornerLanes& corner : corners) {
            corner.x = corner.x - splat(tile.left * subpixels + pixel_centre);
            corner.y = corner.y - splat(tile.top * subpixels + pixel_centre);
        }
        const auto& [a, b, c] = corners;
        const Ints3 x{a.x, b.x, c.x}, y{a.y, b.y, c.y};
        const Ints area = twice_area(x, y), flip = hn::ShiftRight<31>(area);
        const std::array edges{edge_between(b, c, flip), edge_between(c, a, flip), edge_between(a, b, flip)};
#pragma GCC unroll 3
        for (int k = 0; k < 3; ++k) {
            store(edges[k].steps, &steps[k][i]);
            store(edges[k].constant, &constants[k][i]);
        }

        const Floats per_area = splat(static_cast<float>(subpixels)) / to_floats(magnitude(area));
        const Floats per_1 = (b.depth - a.depth) * per_area, per_2 = (c.depth - a.depth) * per_area;
        Floats base =
            a.depth + (per_1 * to_floats(edges[1].remainder) + per_2 * to_floats(edges[2].remainder)) *
                          splat(1.0F / subpixels);
        if (cluster.attributes.surface->yields_to_lines) {
            base = base + hn::Abs(per_1 * to_floats(c.y - a.y) + per_2 * to_floats(a.y - b.y)) +
                   hn::Abs(per_1 * to_floats(a.x - c.x) + per_2 * to_floats(b.x - a.x));
        }
        store(base, &depth[i]);
        store(per_1, &depth_per_1[i]);
        store(per_2, &depth_per_2[i]);
        set_up_box(tile.scissor, x, y, i);
    }

    HWY_INLINE void set_up_box(const PixelRect& scissor, const Ints3& x, const Ints3& y, int i) {
        const Ints left =
            hn::Max(hn::ShiftRight<subpixel_bits>(least_of(x) + splat(subpixels - 1)), splat(scissor.left));
        const Ints top =
            hn::Max(hn::ShiftRight<subpixel_bits>(least_of(y) + splat(subpixels - 1)), splat(scissor.top));
        const Ints right =
            hn::Min(hn::ShiftRight<subpixel_bits>(greatest_of(x) - splat(1)), splat(scissor.right - 1));
        const Ints bottom =
            hn::Min(hn::ShiftRight<subpixel_bits>(greatest_of(y) - splat(1)), splat(scissor.bottom - 1));
        const Ints across = hn::ShiftRight<strip_bits>(right) - hn::ShiftRight<strip_bits>(left) + splat(1);
        const Ints down =
            hn::ShiftRight<patch_row_bits>(bottom) - hn::ShiftRight<patch_row_bits>(top) + splat(1);
        store(hn::ShiftLeft<tile_bits>(iota() + splat(i)) +
                  addresses_of(left & splat(-strip_width), top & splat(-patch_rows)),
              &first_patch[i]);
        store(down, &height[i]);
        store(dot_pairs(across, down), &patch_count[i]);
    }

    [[nodiscard]] HWY_INLINE Ints edge_at(int edge, std::size_t triangle, Ints pixels) const {
        return dot_pairs(splat(steps[edge][triangle]), pixels) + splat(constants[edge][triangle]);
    }
};

inline constexpr int few_patches = 16;

/// By a box's height, the offsets of its first few patches.
inline constexpr auto patch_offsets = [] {
    std::array<Items<std::int32_t, few_patches>, few_patches + 1> offsets{};
    for (int height = 1; height <= few_patches; ++height) {
        for (int k = 0; k < few_patches; ++k)
            offsets[height][k] = k / height * strip_pixels + k % height * patch_pixels;
    }
    return offsets;
}();

/// Lists the patches of a larger box that no edge shuts out, and returns how many.
HWY_INLINE int list_touched_patches(const TriangleShapes& shapes, int triangle, std::int32_t* patches) {
    const int count = shapes.patch_count[triangle], first = shapes.first_patch[triangle];
    const Ints height = splat(shapes.height[triangle]);
    const Floats per_height = splat(1.0F) / to_floats(height);
    // For each edge, the first patch's pixel that is farthest inside.
    Ints3 best;
    const glm::ivec2 corner = pixel_at(first & (tile_pixels - 1));
#pragma GCC unroll 3
    for (int edge = 0; edge < 3; ++edge) {
        const std::int32_t steps = shapes.steps[edge][triangle];
        const int x = corner.x + ((steps & 0x8000) == 0 ? strip_width - 1 : 0),
                  y = corner.y + (steps >= 0 ? patch_rows - 1 : 0);
        best[edge] = shapes.edge_at(edge, triangle, splat(x | y << 16));
    }
    int listed = 0;
    for (int i = 0; i < count; i += lane_count) {
        const Ints k = iota() + splat(i);
        const Ints across = truncate_to_ints((to_floats(k) + splat(0.5F)) * per_height),
                   down = k - dot_pairs(across, height);
        const Ints offset = hn::ShiftLeft<strip_bits>(across) | hn::ShiftLeft<16 + patch_row_bits>(down);
        Ints outside = splat(count - 1) - k;
#pragma GCC unroll 3
        for (int edge = 0; edge < 3; ++edge)
            outside = outside | (dot_pairs(splat(shapes.steps[edge][triangle]), offset) + best[edge]);
        listed += store_masked(splat(first) + dot_pairs(offset, splat(bin_size | strip_width << 16)),
                               outside > splat(-1), patches + listed);
    }
    return listed;
}

/// Negative at the pixels outside the tile's scissor.
HWY_INLINE Ints outside_scissor(const PixelRect& scissor, Ints pixels) {
    const Ints x = field<0, 16>(pixels), y = hn::ShiftRight<16>(pixels);
    return (x - splat(scissor.left)) | (splat(scissor.right - 1) - x) | (y - splat(scissor.top)) |
           (splat(scissor.bottom - 1) - y);
}

HWY_INLINE void count_hits(Tile& tile, int address, std::uint64_t covered) {
    for (; covered != 0; covered &= covered - 1) ++tile.hits[address + std::countr_zero(covered)];
}

/// If `plain_case`, there are no candidates and no probe, and the scissor cuts no patch.
template <bool plain_case>
HWY_NOINLINE void cover_patches(Tile& HWY_RESTRICT tile, const TriangleShapes& shapes,
                                const std::int32_t* patches, int count, Candidates* candidates) {
    Ints missed = splat(0);
    for (int i = 0; i < count; ++i) {
        const auto patch = static_cast<std::uint32_t>(patches[i]);
        const std::size_t triangle = patch >> tile_bits;
        for (int lane = 0; lane < patch_pixels; lane += lane_count) {
            const int address = static_cast<int>(patch % tile_pixels) + lane;
            const Ints pixels = pairs_at(address);
            const Ints edge_1 = shapes.edge_at(1, triangle, pixels),
                       edge_2 = shapes.edge_at(2, triangle, pixels);
            Ints outside = shapes.edge_at(0, triangle, pixels) | edge_1 | edge_2;
            if constexpr (!plain_case) outside = outside | outside_scissor(tile.scissor, pixels);
            outside = hn::ShiftRight<31>(outside);
            missed = missed + outside;

            const Floats rise = splat(shapes.depth_per_1[triangle]) * to_floats(edge_1) +
                                splat(shapes.depth_per_2[triangle]) * to_floats(edge_2);
            const Ints depth =
                hn::Max(bits_as_ints(hn::Min(splat(shapes.depth[triangle]) + rise, splat(1.0F))),
                        splat(std::bit_cast<std::int32_t>(least_depth))) |
                (outside & splat(uncovered));
            if (!plain_case && tile.canvas->probe) count_hits(tile, address, bits_of(outside == splat(0)));
            if (!plain_case && candidates != nullptr) {
                candidates->add(address, depth, shapes.tags[triangle]);
            } else {
                leave_latest_tag(tile, address, depth, splat(shapes.tags[triangle]));
            }
        }
    }
    tile.fragments += count * patch_pixels + sum_of(missed);
}

/// The triangles' tags rise from `first_tag` by `tag_step`. `codes` can be read a vector past `count`.
HWY_NOINLINE void cover_triangles(Tile& tile, const SmallTriangles& cluster, const TriangleCode* codes,
                                  int count, Tag first_tag, int tag_step, Candidates* candidates) {
    TriangleShapes shapes;
    for (int i = 0; i < count; i += lane_count) {
        shapes.set_up(tile, cluster, hn::IfThenElseZero(first_lanes(count - i), load(codes + i)), i);
        store(splat(first_tag) + dot_pairs(iota() + splat(i), splat(tag_step)), &shapes.tags[i]);
    }

    const PixelRect& scissor = tile.scissor;
    const bool plain_case = candidates == nullptr && !tile.canvas->probe &&
                            (scissor.left | scissor.top | scissor.right | scissor.bottom) % strip_width == 0;
    constexpr int enough = 1024;
    Items<std::int32_t, enough + tile_pixels / patch_pixels + lane_count> patches;
    for (int triangle = 0; triangle < count;) {
        int listed = 0;
        for (; triangle < count && listed < enough; ++triangle) {
            if (shapes.patch_count[triangle] > few_patches) {
                listed += list_touched_patches(shapes, triangle, &patches[listed]);
                continue;
            }
            // All of the few are written, and the next triangle overwrites what was too much.
            const Ints first = splat(shapes.first_patch[triangle]);
            const std::int32_t* offsets = patch_offsets[shapes.height[triangle]].data();
#pragma GCC unroll 4
            for (int k = 0; k < few_patches; k += lane_count)
                store(first + load(offsets + k), &patches[listed + k]);
            listed += shapes.patch_count[triangle];
        }
        (plain_case ? cover_patches<true> : cover_patches<false>)(tile, shapes, patches.data(), listed,
                                                                  candidates);
    }
}

/// Writes the codes of a command's triangles that touch the tile, and returns how many. It may write a vector
/// more.
HWY_INLINE int list_own_triangles(const Tile& tile, const DrawSmallTriangles& command, TriangleCode* codes) {
    const SmallTriangles& cluster = *command.cluster;
    const Ints column = splat(tile.left >> bin_bits), row = splat(tile.top >> bin_bits);
    int count = 0;
    for (int i = command.header.first; i < command.header.last; i += lane_count) {
        // A small triangle spans two bins each way at most.
        const Ints bins = load(cluster.bins + i);
        const Mask here = ((field<0, 8>(bins) == column) | (field<16, 8>(bins) == column)) &
                          ((field<8, 8>(bins) == row) | (field<24, 8>(bins) == row));
        count +=
            store_masked(load(cluster.codes + i), here & first_lanes(command.header.last - i), codes + count);
    }
    return count;
}

}  // namespace frusta::raster::HWY_NAMESPACE
