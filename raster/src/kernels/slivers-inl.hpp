// A sliver crosses many bins and has a pixel or two in each, so it is scanned once, whole, and its shaded
// pixels are what is binned.

namespace frusta::raster::HWY_NAMESPACE {

/// A pixel of the image is listed as its row above its column.
inline constexpr int column_bits = 15;
inline constexpr int most_sliver_fragments = 1024;
using SliverItems = Items<most_sliver_fragments + lane_count>;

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

/// Some pixel of the sliver, about which its planes are evaluated in floats.
struct SliverOrigin {
    int column, row;

    [[nodiscard]] HWY_INLINE Floats x_of(Ints pixels) const {
        return to_floats(field<0, column_bits>(pixels) - splat(column));
    }
    [[nodiscard]] HWY_INLINE Floats y_of(Ints pixels) const {
        return to_floats(field<column_bits, column_bits>(pixels) - splat(row));
    }
};

/// Finds the pixels' depths, and keeps those that no earlier pass has covered with something nearer.
HWY_INLINE int drop_hidden(SliverItems& pixels, SliverItems& depths, int count,
                           const Interpolants& interpolants, SliverOrigin origin, const FragmentSink& sink) {
    const glm::vec3 plane = LocalPlanes::about(interpolants.depth, origin.column, origin.row);
    int kept = 0;
    for (int i = 0; i < count; i += lane_count) {
        Mask shows = first_lanes(count - i);
        const Ints item = select(shows, load(&pixels[i]), splat(pixels[i]));
        const Floats depth = clamp(plane_at(plane, origin.x_of(item), origin.y_of(item)),
                                   interpolants.nearest, interpolants.farthest);
        if (sink.drawn_depths != nullptr) {
            const Ints address =
                hn::ShiftRight<column_bits>(item) * splat(sink.width) + field<0, column_bits>(item);
            shows = shows & at_most(depth, gather(sink.drawn_depths, address));
        }
        store_masked(hn::BitCast(int_tag, depth), shows, &depths[kept]);
        kept += store_masked(item, shows, &pixels[kept]);
    }
    return kept;
}

HWY_INLINE void shade_and_bin(const SliverItems& pixels, SliverItems& depths, int count,
                              const Interpolants& interpolants, SliverOrigin origin,
                              const FragmentSink& sink) {
    const LocalPlanes planes(interpolants, origin.column, origin.row);
    SliverItems colors, bins;
    for (int i = 0; i < count; i += lane_count) {
        const Ints item = load(&pixels[i]);
        const Shaded shaded =
            shade_out_of_line({planes, origin.column, origin.row, origin.x_of(item), origin.y_of(item)});
        store(select(shaded.solid, load(&depths[i]), hn::BitCast(int_tag, splat(2 * cleared_depth))),
              &depths[i]);
        store(shaded.pixels, &colors[i]);
        store(hn::ShiftRight<column_bits + bin_bits>(item) * splat(sink.columns) +
                  field<bin_bits, column_bits - bin_bits>(item),
              &bins[i]);
    }
    const FragmentSink own = sink;  // which the stores cannot alias
    for (int i = 0; i < count; ++i) {
        auto& fragment = own.queues[bins[i]].append<DrawFragment>(
            own.job, *own.arena, pixels[i] & (bin_size - 1), pixels[i] >> column_bits & (bin_size - 1));
        fragment.depth = std::bit_cast<float>(depths[i]);
        fragment.color = colors[i];
    }
}

bool scan_sliver(const Sliver& sliver, const PixelRect& scissor, const FragmentSink& sink) {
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

    SliverItems pixels;
    int count = 0;
    for (int i = 0; i < span_count; i += lane_count) {
        count += write_runs(one_side + i, other_side + i, 1, &pixels[count]);
    }
    const SliverOrigin origin{pixels[0] & ((1 << column_bits) - 1), pixels[0] >> column_bits};
    SliverItems depths;
    const int shown = drop_hidden(pixels, depths, count, *sliver.interpolants, origin, sink);
    *sink.hidden_fragments += count - shown;
    if (shown > 0) shade_and_bin(pixels, depths, shown, *sliver.interpolants, origin, sink);
    return true;
}

HWY_INLINE void draw(Tile& tile, const DrawFragment& command) {
    const int address = command.header.last * bin_size + command.header.first;
    tile.plot(address, command.depth, command.color);
    ++tile.fragments;
    if (tile.canvas->probe) ++tile.hits[address];
}

}  // namespace frusta::raster::HWY_NAMESPACE
