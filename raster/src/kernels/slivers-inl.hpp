// A sliver crosses many bins and has a pixel or two in each, so it is scanned once, whole, and its shaded
// pixels are what is binned.

namespace frusta::raster::HWY_NAMESPACE {

/// A pixel of the image is listed as its row above its column.
inline constexpr int column_bits = 15;
inline constexpr int most_sliver_fragments = 1024;

/// Writes the edge's crossings at their rows, and may write a vector past them.
HWY_INLINE void write_crossings(const Edge& edge, std::int32_t* by_row) {
    constexpr hn::Rebind<std::int32_t, decltype(double_tag)> column_tag;
    const Doubles x = doubles(edge.x), slope = doubles(edge.slope);
    Doubles down = rows_from(0);
    for (int row = edge.top; row < edge.bottom; row += rows_at_once) {
        hn::StoreU(hn::DemoteTo(column_tag, hn::Ceil(x + down * slope)), column_tag, by_row + row);
        down = down + doubles(rows_at_once);
    }
}

/// Shades the listed pixels and files each under its bin.
HWY_INLINE void bin_fragments(std::span<const std::int32_t> pixels, const Interpolants& interpolants,
                              int left, int top, const FragmentSink& sink) {
    const LocalPlanes planes(interpolants, left, top);
    const glm::vec3 depth_plane = LocalPlanes::about(interpolants.depth, left, top);
    const int count = static_cast<int>(pixels.size());
    for (int i = 0; i < count; i += lane_count) {
        const Ints item = load(&pixels[i]);
        const Floats x = to_floats(field<0, column_bits>(item) - splat(left));
        const Floats y = to_floats(field<column_bits, column_bits>(item) - splat(top));
        const Shaded shaded = shade_out_of_line({planes, left, top, x, y});
        const Floats depth = clamp(plane_at(depth_plane, x, y), interpolants.nearest, interpolants.farthest);

        std::array<float, lane_count> depths;
        std::array<std::int32_t, lane_count> colors;
        store(select(shaded.solid, depth, splat(2 * cleared_depth)), depths.data());
        store(shaded.pixels, colors.data());
        for (int k = 0; k < std::min(lane_count, count - i); ++k) {
            const int column = pixels[i + k] & ((1 << column_bits) - 1), row = pixels[i + k] >> column_bits;
            const CommandHeader header{sink.job, DrawFragment::kind,
                                       static_cast<std::uint8_t>(column % bin_size),
                                       static_cast<std::uint8_t>(row % bin_size)};
            sink.queues[(row >> bin_bits) * sink.columns + (column >> bin_bits)].push(
                DrawFragment{header, depths[k], colors[k]}, *sink.arena);
        }
    }
}

bool scan_sliver(const Sliver& sliver, const PixelRect& scissor, FragmentSink sink) {
    std::int32_t* const one_side = sliver.scratch;
    std::int32_t* const other_side = sliver.scratch + scissor.bottom + max_lanes;
    for (const Edge& edge : sliver.sides[0]) write_crossings(edge, one_side);
    for (const Edge& edge : sliver.sides[1]) write_crossings(edge, other_side);

    // Most rows are empty. The others' first pixels and widths replace the crossings, which have been read by
    // then.
    int span_count = 0;
    for (int row = sliver.top; row < sliver.bottom; row += lane_count) {
        const Ints a = load(one_side + row), b = load(other_side + row);
        const Ints left = hn::Max(hn::Min(a, b), splat(scissor.left)),
                   right = hn::Min(hn::Max(a, b), splat(scissor.right));
        const Mask filled = (left < right) & first_lanes(sliver.bottom - row);
        store_masked(hn::ShiftLeft<column_bits>(iota() + splat(row)) | left, filled, one_side + span_count);
        span_count += store_masked(right - left, filled, other_side + span_count);
    }
    if (span_count == 0) return true;

    Ints total = splat(0);
    store(total, other_side + span_count);
    for (int i = 0; i < span_count; i += lane_count) total = total + load(other_side + i);
    if (hn::GetLane(hn::SumOfLanes(int_tag, total)) > most_sliver_fragments) return false;

    std::array<std::int32_t, most_sliver_fragments + lane_count> pixels;
    int count = 0;
    for (int i = 0; i < span_count; i += lane_count) {
        count += write_runs(load(one_side + i), load(other_side + i), 1, &pixels[count]);
    }
    bin_fragments(std::span(pixels).first(count), *sliver.interpolants, pixels[0] & ((1 << column_bits) - 1),
                  pixels[0] >> column_bits, sink);
    return true;
}

HWY_INLINE void draw(Tile& tile, const DrawFragment& command) {
    const int address = command.header.last * bin_size + command.header.first;
    tile.plot(address, command.depth, command.color);
    ++tile.fragments;
    if (tile.canvas->probe) ++tile.hits[address];
}

}  // namespace frusta::raster::HWY_NAMESPACE
