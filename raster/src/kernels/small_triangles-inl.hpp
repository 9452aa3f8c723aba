// Small triangles, in steps that each fill whole vectors: triangles are set up, their rows become spans, the
// spans' pixels are shaded, and those are plotted. Each step runs over all of a cluster's triangles before
// the next begins, so its loop has independent iterations and one hard-to-predict exit.

namespace frusta::raster::HWY_NAMESPACE {

/// A row or pixel is listed as its triangle's group, its address in the tile, and its triangle's lane in that
/// group. A vector of items is all of one group, and is filled up with `no_item`.
inline constexpr int lane_bits = 4;
inline constexpr int row_shift = lane_bits + bin_bits;
inline constexpr int group_shift = row_shift + bin_bits;
inline constexpr std::int32_t no_item = -1;

inline constexpr int most_groups = cluster_triangles / lane_count;
inline constexpr int most_rows = cluster_triangles * bin_size + lane_count;
/// Pixels are shaded when about this many are listed, which one vector of spans can exceed.
inline constexpr int enough_pixels = 1024;
inline constexpr int most_pixels = enough_pixels + lane_count * (bin_size + 2);

template <int size>
struct alignas(cache_line) Items : std::array<std::int32_t, size> {};

constexpr int whole_vectors(int count) {
    return (count + lane_count - 1) & -lane_count;
}

template <bool plain>
struct TriangleGroups {
    std::array<ShapeLanes, most_groups> shapes;
    std::array<PaintLanes<plain>, most_groups> paints;
};

/// Returns the number of items in `rows`.
template <bool plain>
HWY_INLINE int set_up_and_list_rows(const Tile& tile, const SmallTriangles& cluster, const TriangleList& list,
                                    TriangleGroups<plain>& groups, Items<most_rows>& rows) {
    const Ints origin_x = splat(tile.left * subpixels + pixel_centre),
               origin_y = splat(tile.top * subpixels + pixel_centre);
    Items<cluster_triangles> tops, heights;
    for (int i = 0, group = 0; i < list.count; i += lane_count, ++group) {
        const Ints codes = load(&list.codes[i]);
        Ints3 x = at_corners(cluster.vertices.x.data(), corners_of(codes));
        Ints3 y = at_corners(cluster.vertices.y.data(), corners_of(codes));
        x = {x[0] - origin_x, x[1] - origin_x, x[2] - origin_x};
        y = {y[0] - origin_y, y[1] - origin_y, y[2] - origin_y};
        ShapeLanes& shape = groups.shapes[group];
        shape.set_up(x, y);
        groups.paints[group].set_up(cluster, codes, x, y);

        const Ints top = hn::Max(shape.top, splat(tile.scissor.top));
        const Ints height = hn::Max(hn::Min(shape.bottom, splat(tile.scissor.bottom)) - top, splat(0));
        store(splat(group << group_shift) | hn::ShiftLeft<row_shift>(top) | iota(), &tops[i]);
        store(hn::IfThenElseZero(first_lanes(list.count - i), height), &heights[i]);
    }
    int count = 0;
    for (int i = 0; i < list.count; i += lane_count) {
        count += write_runs(&tops[i], &heights[i], 1 << row_shift, &rows[count]);
        store(splat(no_item), &rows[count]);
        count = whole_vectors(count);
    }
    return count;
}

HWY_INLINE Ints crossing(const SideLanes& side, Floats row, const PixelRect& scissor) {
    const Floats column = hn::Ceil((side.start + side.dx * row) / side.dy);
    return round_to_ints(clamp(column, static_cast<float>(scissor.left), static_cast<float>(scissor.right)));
}

/// Moves each item of `rows` on to the first pixel of its span.
HWY_INLINE void find_spans(const ShapeLanes* shapes, PixelRect scissor, int count, Items<most_rows>& rows,
                           Items<most_rows>& widths) {
    for (int i = 0; i < count; i += lane_count) {
        const ShapeLanes& shape = shapes[rows[i] >> group_shift];
        const Ints item = load(&rows[i]);
        const Ints lane = item & splat(lane_count - 1), row = field<row_shift, bin_bits>(item);
        const Mask above = row < from_lane(shape.middle, lane);
        const SideLanes upper = side_from_lane(shape.upper, lane), lower = side_from_lane(shape.lower, lane);
        const SideLanes opposite{select(above, upper.start, lower.start), select(above, upper.dx, lower.dx),
                                 select(above, upper.dy, lower.dy)};
        const Ints a = crossing(side_from_lane(shape.tall, lane), to_floats(row), scissor);
        const Ints b = crossing(opposite, to_floats(row), scissor);
        const Ints left = hn::Min(a, b),
                   width = hn::IfThenElseZero(item > splat(no_item), hn::Max(a, b) - left);
        store(item + hn::IfThenElseZero(width > splat(0), hn::ShiftLeft<lane_bits>(left)), &rows[i]);
        store(width, &widths[i]);
    }
}

template <bool plain>
HWY_INLINE void shade_and_plot(Tile& tile, const Surface& surface, const PaintLanes<plain>* paints,
                               const Items<most_pixels>& pixels, int count) {
    Items<most_pixels> addresses, depths, colors;
    int shaded_count = 0;
    for (int i = 0; i < count; i += lane_count) {
        const Ints item = load(&pixels[i]);
        const TriangleFragments<plain> fragments{
            paints[pixels[i] >> group_shift], tile, item & splat(lane_count - 1),
            field<lane_bits, bin_bits>(item), field<row_shift, bin_bits>(item)};
        const Shaded shaded = shade<plain>(surface, fragments);
        const Floats depth =
            plain ? fragments.depth() : select(shaded.solid, fragments.depth(), splat(2 * cleared_depth));
        store(hn::BitCast(int_tag, depth), &depths[shaded_count]);
        store(shaded.pixels, &colors[shaded_count]);
        store(field<lane_bits, 2 * bin_bits>(item), &addresses[shaded_count]);
        shaded_count += count_of(item > splat(no_item));
    }
    for (int i = 0; i < shaded_count; ++i)
        tile.plot(addresses[i], std::bit_cast<float>(depths[i]), colors[i]);
    tile.fragments += shaded_count;
    for (int i = 0; tile.canvas->probe && i < shaded_count; ++i) ++tile.hits[addresses[i]];
}

template <bool plain>
HWY_NOINLINE void draw_triangle_list(Tile& tile, const SmallTriangles& cluster, const TriangleList& list) {
    TriangleGroups<plain> groups;
    Items<most_rows> rows, widths;
    const int row_count = set_up_and_list_rows(tile, cluster, list, groups, rows);
    find_spans(groups.shapes.data(), tile.scissor, row_count, rows, widths);

    Items<most_pixels> pixels;
    for (int i = 0; i < row_count;) {
        int count = 0;
        for (int group = 0; i < row_count && count < enough_pixels; i += lane_count) {
            const int next_group = rows[i] >> group_shift;
            count = std::exchange(group, next_group) == next_group ? count : whole_vectors(count);
            count += write_runs(&rows[i], &widths[i], 1 << lane_bits, &pixels[count]);
            store(splat(no_item), &pixels[count]);
        }
        shade_and_plot(tile, *cluster.attributes.surface, groups.paints.data(), pixels, count);
    }
}

HWY_INLINE void draw(Tile& tile, const DrawSmallTriangles& command) {
    const SmallTriangles& cluster = *command.cluster;
    const Ints column = splat(tile.left >> bin_bits), row = splat(tile.top >> bin_bits);
    TriangleList list;
    for (int i = command.header.first; i < command.header.last; i += lane_count) {
        // A small triangle spans two bins each way at most.
        const Ints bins = load(cluster.bins + i);
        const Mask here = ((field<0, 8>(bins) == column) | (field<16, 8>(bins) == column)) &
                          ((field<8, 8>(bins) == row) | (field<24, 8>(bins) == row));
        list.count += store_masked(load(cluster.codes + i), here & first_lanes(command.header.last - i),
                                   &list.codes[list.count]);
    }
    store(splat(0), &list.codes[list.count]);  // idle lanes look up vertex 0
    if (is_plain(*cluster.attributes.surface)) {
        draw_triangle_list<true>(tile, cluster, list);
    } else {
        draw_triangle_list<false>(tile, cluster, list);
    }
}

}  // namespace frusta::raster::HWY_NAMESPACE
