// Large polygons: visibility first, shading after.

namespace frusta::raster::HWY_NAMESPACE {

HWY_INLINE Floats plane_at(const glm::vec3& plane, Floats x, Floats y) {
    return splat(plane.x) * x + (splat(plane.y) * y + splat(plane.z));
}

/// A vector of pixels of one polygon.
struct PolygonFragments {
    static constexpr bool may_stray = true;

    const LocalPlanes& planes;
    int left, top;  ///< the planes' origin in the image
    Floats x, y;    ///< from there

    [[nodiscard]] HWY_INLINE Floats3 weights(int dx, int dy) const {
        const Floats at_x = dx == 0 ? x : x + splat(static_cast<float>(dx));
        const Floats at_y = dy == 0 ? y : y + splat(static_cast<float>(dy));
        return {plane_at(planes.weight_over_w[0], at_x, at_y), plane_at(planes.weight_over_w[1], at_x, at_y),
                plane_at(planes.weight_over_w[2], at_x, at_y)};
    }
    [[nodiscard]] HWY_INLINE Floats3 screen_weights(int dx, int dy) const {
        const Floats3 in_space = weights(dx, dy);
        const std::array<float, 3>& w = planes.interpolants->w;
        return {in_space[0] * splat(w[0]), in_space[1] * splat(w[1]), in_space[2] * splat(w[2])};
    }
    [[nodiscard]] HWY_INLINE Gradient<Floats> gradient(int index) const {
        const Gradient<float>& own = planes.interpolants->attributes[index];
        return {splat(own.base), splat(own.to_1), splat(own.to_2)};
    }
    [[nodiscard]] HWY_INLINE Floats image_x() const { return x + splat(static_cast<float>(left)); }
    [[nodiscard]] HWY_INLINE Floats image_y() const { return y + splat(static_cast<float>(top)); }
};

HWY_INLINE Shaded shade(const PolygonFragments& fragments) {
    const Surface& surface = *fragments.planes.interpolants->surface;
    return is_plain(surface) ? shade<true>(surface, fragments) : shade<false>(surface, fragments);
}

/// The same, for callers that are too rare to deserve a copy of all the shading code.
HWY_NOINLINE Shaded shade_out_of_line(const PolygonFragments& fragments) {
    return shade(fragments);
}

HWY_INLINE Floats columns_from(int column) {
    return to_floats(iota() + splat(column));
}

/// Colours the pixels that hold a polygon's number.
HWY_NOINLINE void shade_visible_polygons(Tile& tile) {
    if (tile.unshaded_count == 0) return;
    for (int address = 0; address < bin_size * bin_size; address += lane_count) {
        Ints pixels = load(&tile.color[address]);
        std::uint64_t waiting = bits_of(pixels > splat(-1));
        if (waiting == 0) continue;
        const Floats x = columns_from(address & (bin_size - 1)),
                     y = splat(static_cast<float>(address >> bin_bits));
        while (waiting != 0) {
            const std::int32_t number = tile.color[address + std::countr_zero(waiting)];
            const Mask own = pixels == splat(number);
            pixels = select(own, shade({tile.unshaded[number], tile.left, tile.top, x, y}).pixels, pixels);
            waiting &= ~bits_of(own);
        }
        store(pixels, &tile.color[address]);
    }
    tile.unshaded_count = 0;
}

/// Tests the covered pixels for depth. Those that pass get the polygon's number; but if its texture has
/// holes, only shading can tell what is covered, so they get their colour at once.
template <bool cutout>
HWY_NOINLINE void fill(Tile& tile, const Coverage& coverage, int top, int bottom,
                       const Interpolants& interpolants) {
    constexpr std::uint64_t one_vector = (std::uint64_t{1} << lane_count) - 1;
    const std::uint64_t columns = ~std::uint64_t{0} >> (bin_size - (tile.scissor.right - tile.scissor.left))
                                                           << tile.scissor.left;
    const glm::vec3 depth_plane = LocalPlanes::about(interpolants.depth, tile.left, tile.top);
    const Floats nearest = splat(interpolants.nearest), farthest = splat(interpolants.farthest);
    if (tile.unshaded_count == static_cast<int>(tile.unshaded.size())) shade_visible_polygons(tile);
    LocalPlanes& planes = tile.unshaded[tile.unshaded_count];
    if constexpr (cutout) planes = LocalPlanes(interpolants, tile.left, tile.top);

    Ints paint = splat(tile.unshaded_count);
    Mask any_passed = first_lanes(0);
    std::uint64_t fragments = 0;
    for (int row = top; row < bottom; ++row) {
        const std::uint64_t covered = coverage[row] & columns;
        if (covered == 0) continue;
        fragments += std::popcount(covered);
        const Floats y = splat(static_cast<float>(row));
#pragma GCC unroll 4
        for (int column = 0; column < bin_size; column += lane_count) {
            const std::uint64_t bits = covered >> column & one_vector;
            if (bits == 0) continue;
            const int address = row * bin_size + column;
            const Floats depth =
                hn::Min(hn::Max(plane_at(depth_plane, columns_from(column), y), nearest), farthest);
            const Floats present = load(&tile.depth[address]);
            Mask passed = mask_from_bits(bits) & at_most(depth, present);
            if constexpr (cutout) {
                if (!any(passed)) continue;
                const Shaded shaded =
                    shade_out_of_line({planes, tile.left, tile.top, columns_from(column), y});
                passed = passed & shaded.solid;
                paint = shaded.pixels;
            }
            store(select(passed, depth, present), &tile.depth[address]);
            store(select(passed, paint, load(&tile.color[address])), &tile.color[address]);
            any_passed = any_passed | passed;
        }
    }
    if (!cutout && any(any_passed)) {
        planes = LocalPlanes(interpolants, tile.left, tile.top);
        ++tile.unshaded_count;
    }
    tile.fragments += fragments;
    for (int row = top; tile.canvas->probe && row < bottom; ++row) {
        for (std::uint64_t bits = coverage[row] & columns; bits != 0; bits &= bits - 1) {
            ++tile.hits[row * bin_size + std::countr_zero(bits)];
        }
    }
}

HWY_INLINE void fill(Tile& tile, const Coverage& coverage, const CommandHeader& rows,
                     const Interpolants& interpolants) {
    if (tile.scissor.left >= tile.scissor.right) return;
    const Texture* texture = interpolants.surface->texture;
    if (texture != nullptr && texture->has_cutout()) {
        fill<true>(tile, coverage, rows.first, rows.last, interpolants);
    } else {
        fill<false>(tile, coverage, rows.first, rows.last, interpolants);
    }
}

HWY_NOINLINE void draw(Tile& tile, const DrawPolygon& command) {
    Coverage coverage;
    for (int row = 0; row < bin_size; row += rows_at_once)
        hn::Store(hn::Zero(row_tag), row_tag, &coverage[row]);
    cover(tile, *command.polygon, coverage);
    fill(tile, coverage, command.header, command.polygon->interpolants);
}

HWY_NOINLINE void draw(Tile& tile, const DrawUncutPolygon& command) {
    Coverage coverage{};
    cover(tile, *command.polygon, command.header.first, command.header.last, coverage);
    fill(tile, coverage, command.header, command.polygon->interpolants);
}

}  // namespace frusta::raster::HWY_NAMESPACE
