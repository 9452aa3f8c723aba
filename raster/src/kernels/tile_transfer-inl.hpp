// The start and end of a tile: clearing, fog, antialiased lines, and the copies to and from the framebuffer.

namespace frusta::raster::HWY_NAMESPACE {

HWY_INLINE Color background_at(const Canvas& canvas, int row) {
    if (canvas.sky == canvas.background) return canvas.background;
    const int rows = std::max(canvas.size.height - 1, 1), down = std::min(row, rows);
    const auto fade = [&](int top, int bottom) {
        return static_cast<std::uint8_t>((top * (rows - down) + bottom * down + rows / 2) / rows);
    };
    return {fade(canvas.sky.r, canvas.background.r), fade(canvas.sky.g, canvas.background.g),
            fade(canvas.sky.b, canvas.background.b)};
}

HWY_INLINE Ints background_pixels(const Canvas& canvas, int row) {
    return splat(std::bit_cast<std::int32_t>(background_at(canvas, row)) | opaque);
}

/// The part of a tile that lies in the image.
HWY_INLINE Size visible_size(const Tile& tile) {
    return {std::min(bin_size, tile.canvas->size.width - tile.left),
            std::min(bin_size, tile.canvas->size.height - tile.top)};
}

template <class To, class From>
HWY_INLINE void copy_row(To* to, const From* from, int width) {
    static_assert(sizeof(To) == sizeof(From));
    if constexpr (sizeof(To) == sizeof(std::int32_t)) {
        if (width == bin_size) {
            for (int x = 0; x < bin_size; x += lane_count) {
                store(load(reinterpret_cast<const Color*>(from + x)), reinterpret_cast<Color*>(to + x));
            }
            return;
        }
    }
    std::memcpy(static_cast<void*>(to), from, width * sizeof(To));
}

template <class T, class Stored>
HWY_INLINE void save(const Tile& tile, const TilePlane<T>& plane, Grid<Stored>& grid) {
    const Size size = visible_size(tile);
    for (int y = 0; y < size.height; ++y)
        copy_row(&grid.at(tile.left, tile.top + y), &plane[y * bin_size], size.width);
}

template <class T, class Stored>
HWY_INLINE void restore(const Tile& tile, TilePlane<T>& plane, const Grid<Stored>& grid) {
    const Size size = visible_size(tile);
    for (int y = 0; y < size.height; ++y)
        copy_row(&plane[y * bin_size], &grid.at(tile.left, tile.top + y), size.width);
}

/// For a bin in which nothing is drawn.
HWY_INLINE void write_background(const Tile& tile, Image& image) {
    const Size size = visible_size(tile);
    for (int y = 0; y < size.height; ++y) {
        const Ints pixels = background_pixels(*tile.canvas, tile.top + y);
        Color* row = &image.at(tile.left, tile.top + y);
        int x = 0;
        for (; x + lane_count <= size.width; x += lane_count) store(pixels, row + x);
        for (; x < size.width; ++x) row[x] = std::bit_cast<Color>(hn::GetLane(pixels));
    }
}

HWY_INLINE void clear(Tile& tile) {
    for (int y = 0; y < bin_size; ++y) {
        const Ints pixels = background_pixels(*tile.canvas, tile.top + y);
        for (int x = 0; x < bin_size; x += lane_count) {
            store(splat(cleared_depth), &tile.depth[y * bin_size + x]);
            store(pixels, &tile.color[y * bin_size + x]);
        }
    }
    if (tile.canvas->antialiased_lines) {
        tile.overlay_depth.fill(2 * cleared_depth);
        tile.overlay_color.fill(0);
    }
    if (tile.canvas->probe) tile.hits.fill(0);
}

/// Takes up a tile where an earlier pass left it.
HWY_INLINE void resume(Tile& tile, const Framebuffer& framebuffer) {
    if (visible_size(tile) != Size{bin_size, bin_size}) clear(tile);
    restore(tile, tile.color, framebuffer.color);
    restore(tile, tile.depth, framebuffer.depth);
    if (tile.canvas->antialiased_lines) {
        restore(tile, tile.overlay_depth, framebuffer.overlay_depth);
        restore(tile, tile.overlay_color, framebuffer.overlay_color);
    }
    if (tile.canvas->probe) restore(tile, tile.hits, framebuffer.hits);
}

HWY_INLINE Floats3 fogged(const FogRamp& fog, const Floats3& fog_color, const Floats3& color, Floats depth) {
    const Floats to_far = splat(1.0F) - depth;
    const Floats ramp = (splat(fog.numerator.x) + splat(fog.numerator.y) * to_far) /
                        (splat(fog.denominator.x) + splat(fog.denominator.y) * to_far);
    const Floats share =
        select(less(to_far, splat(0.0F)), splat(0.0F), clamp(ramp, 0.0F, 1.0F) * splat(fog.strength));
    return mix(color, fog_color, share);
}

/// Applies the fog, and blends in the antialiased lines.
HWY_NOINLINE void composite(Tile& tile) {
    const Canvas& canvas = *tile.canvas;
    for (int y = 0; y < bin_size; ++y) {
        const Color background = background_at(canvas, tile.top + y);
        const Floats3 fog_color =
            splat_channels(canvas.fog ? canvas.fog->color.value_or(background) : background);
        for (int address = y * bin_size; address < (y + 1) * bin_size; address += lane_count) {
            const Floats depth = load(&tile.depth[address]);
            Floats3 color = channels_of(load(&tile.color[address]));
            if (canvas.fog) color = fogged(*canvas.fog, fog_color, color, depth);
            if (canvas.antialiased_lines) {
                const Floats line_depth = load(&tile.overlay_depth[address]);
                const Ints line = load(&tile.overlay_color[address]);
                const Floats3 line_color = canvas.fog
                                               ? fogged(*canvas.fog, fog_color, channels_of(line), line_depth)
                                               : channels_of(line);
                const Floats share = to_floats(field<24, 8>(line)) * splat(1.0F / 255);
                color = mix(color, line_color, select(at_most(line_depth, depth), share, splat(0.0F)));
                store(hn::Min(depth, line_depth), &tile.depth[address]);
            }
            store(to_pixels(color), &tile.color[address]);
        }
    }
}

HWY_INLINE void put_away(Tile& tile, Framebuffer& framebuffer, bool last_pass) {
    const Canvas& canvas = *tile.canvas;
    if (last_pass && (canvas.fog || canvas.antialiased_lines)) composite(tile);
    save(tile, tile.color, framebuffer.color);
    if (!last_pass || canvas.probe) save(tile, tile.depth, framebuffer.depth);
    if (!last_pass && canvas.antialiased_lines) {
        save(tile, tile.overlay_depth, framebuffer.overlay_depth);
        save(tile, tile.overlay_color, framebuffer.overlay_color);
    }
    if (canvas.probe) save(tile, tile.hits, framebuffer.hits);
}

}  // namespace frusta::raster::HWY_NAMESPACE
