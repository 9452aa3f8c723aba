// A vector of small triangles, set up side by side. A row or pixel finds its triangle's values by a shuffle
// of lanes.
//
// Coordinates are subpixels from the centre of the tile's first pixel, or pixels in the tile.

namespace frusta::raster::HWY_NAMESPACE {

/// The first pixel to the right of an edge in row y is ceil((start + dx y) / dy). All the terms are integers
/// below 2^24, so in floats this is exact, and gives a pixel centre on the edge to its right: the top-left
/// rule.
struct SideLanes {
    Floats start, dx, dy;
};

struct PointLanes {
    Ints x, y;
};

HWY_INLINE SideLanes side_between(const PointLanes& upper, const PointLanes& lower) {
    const Ints dx = lower.x - upper.x, dy = lower.y - upper.y;
    const Ints start = hn::ShiftRight<subpixel_bits>(upper.x * dy - upper.y * dx + splat(subpixels - 1));
    return {to_floats(start), to_floats(dx), to_floats(dy)};
}

HWY_INLINE SideLanes side_from_lane(const SideLanes& side, Ints lane) {
    return {from_lane(side.start, lane), from_lane(side.dx, lane), from_lane(side.dy, lane)};
}

HWY_INLINE void order_by_y(PointLanes& upper, PointLanes& lower) {
    const Mask swap = lower.y < upper.y;
    const PointLanes first{select(swap, lower.x, upper.x), hn::Min(upper.y, lower.y)};
    lower = {select(swap, upper.x, lower.x), hn::Max(upper.y, lower.y)};
    upper = first;
}

HWY_INLINE Ints ceil_to_pixels(Ints subpixel) {
    return hn::ShiftRight<subpixel_bits>(subpixel + splat(subpixels - 1));
}

/// The outlines of a vector of triangles.
struct ShapeLanes {
    SideLanes tall, upper, lower;  ///< the side from top to bottom, and the two opposite it
    Ints top, middle, bottom;      ///< the first rows at or below the three corners

    HWY_INLINE void set_up(const Ints3& x, const Ints3& y) {
        PointLanes a{x[0], y[0]}, b{x[1], y[1]}, c{x[2], y[2]};
        order_by_y(a, b);
        order_by_y(b, c);
        order_by_y(a, b);
        tall = side_between(a, c);
        upper = side_between(a, b);
        lower = side_between(b, c);
        top = ceil_to_pixels(a.y);
        middle = ceil_to_pixels(b.y);
        bottom = ceil_to_pixels(c.y);
    }
};

/// Twice the area between a pixel and an edge, which is the opposite corner's weight on the screen. The terms
/// may wrap round, but the sum is exact.
struct EdgeFunctionLanes {
    Ints per_x, per_y, constant;
};

HWY_INLINE EdgeFunctionLanes edge_function_of(const Ints3& x, const Ints3& y, int from, int to) {
    const Ints dx = x[to] - x[from], dy = y[to] - y[from];
    return {hn::ShiftLeft<subpixel_bits>(splat(0) - dy), hn::ShiftLeft<subpixel_bits>(dx),
            dy * x[from] - dx * y[from]};
}

HWY_INLINE Gradient<Floats> gradient_of(const Floats3& corners) {
    return {corners[0], corners[1] - corners[0], corners[2] - corners[0]};
}

template <int channel>
HWY_INLINE Gradient<Floats> channel_gradient(const Ints3& colors) {
    constexpr int shift = channel * vertex_color_bits;
    return gradient_of(scaled({to_floats(field<shift, vertex_color_bits>(colors[0])),
                               to_floats(field<shift, vertex_color_bits>(colors[1])),
                               to_floats(field<shift, vertex_color_bits>(colors[2]))},
                              splat(vertex_color_step)));
}

HWY_INLINE Ints3 corner_colors(const VertexColor* colors, bool flat, Ints codes, const Ints3& corners) {
    if (!flat) return at_corners(colors, corners);
    const Ints color = gather(colors, field<number_shift, 7>(codes));
    return {color, color, color};
}

/// Depth and attributes over a vector of triangles.
template <bool plain>
struct PaintLanes {
    EdgeFunctionLanes edge_1, edge_2;
    Ints area;
    Gradient<Floats> depth;  ///< by the edge functions
    Floats3 inverse_w;
    std::array<Gradient<Floats>, plain ? 3 : attribute::count> attributes;

    HWY_INLINE void set_up(const SmallTriangles& cluster, Ints codes, const Ints3& x, const Ints3& y) {
        const Ints3 corners = corners_of(codes);
        edge_1 = edge_function_of(x, y, 2, 0);
        edge_2 = edge_function_of(x, y, 0, 1);
        area = twice_area(x, y);
        depth = gradient_of(at_corners(cluster.vertices.depth.data(), corners));
        inverse_w = at_corners(cluster.vertices.inverse_w.data(), corners);
        const ClusterAttributes& source = cluster.attributes;
        const Floats per_area = splat(1.0F) / to_floats(area);
        depth = {depth.base, depth.to_1 * per_area, depth.to_2 * per_area};
        if (source.surface->yields_to_lines) {
            depth.base = depth.base + hn::Abs(depth_step(edge_1.per_x, edge_2.per_x)) +
                         hn::Abs(depth_step(edge_1.per_y, edge_2.per_y));
        }

        const Mask back = has_any(codes, back_flag);
        Ints3 colors = corner_colors(source.colors[0], source.flat, codes, corners);
        if (source.colors[1] != source.colors[0] && any(back)) {
            const Ints3 behind = corner_colors(source.colors[1], source.flat, codes, corners);
            colors = {select(back, behind[0], colors[0]), select(back, behind[1], colors[1]),
                      select(back, behind[2], colors[2])};
        }
        attributes[attribute::red] = channel_gradient<0>(colors);
        attributes[attribute::green] = channel_gradient<1>(colors);
        attributes[attribute::blue] = channel_gradient<2>(colors);
        if constexpr (!plain) {
            for (int i = 0; i < 2 && source.surface->texture != nullptr; ++i) {
                attributes[attribute::u + i] = gradient_of(at_corners(source.uv[i], corners));
            }
            for (int i = 0; i < 3 && source.surface->lighting != nullptr; ++i) {
                attributes[attribute::normal_x + i] = gradient_of(
                    scaled(at_corners(source.normal[i], corners), select(back, splat(-1.0F), splat(1.0F))));
            }
        }
    }

    [[nodiscard]] HWY_INLINE Floats depth_step(Ints step_1, Ints step_2) const {
        return depth.to_1 * to_floats(step_1) + depth.to_2 * to_floats(step_2);
    }
};

/// A vector of pixels, each of its own triangle.
template <bool plain>
struct TriangleFragments {
    static constexpr bool may_stray = false;

    const PaintLanes<plain>& paint;
    const Tile& tile;
    Ints lane, x, y;

    template <class Vector>
    [[nodiscard]] HWY_INLINE Vector own(Vector values) const {
        return from_lane(values, lane);
    }
    [[nodiscard]] HWY_INLINE Ints edge_at(const EdgeFunctionLanes& edge, int dx, int dy) const {
        return own(edge.per_x) * (x + splat(dx)) + own(edge.per_y) * (y + splat(dy)) + own(edge.constant);
    }
    [[nodiscard]] HWY_INLINE Floats3 screen_weights(int dx, int dy) const {
        const Ints of_1 = edge_at(paint.edge_1, dx, dy), of_2 = edge_at(paint.edge_2, dx, dy);
        return {to_floats(own(paint.area) - of_1 - of_2), to_floats(of_1), to_floats(of_2)};
    }
    [[nodiscard]] HWY_INLINE Floats3 weights(int dx, int dy) const {
        const Floats3 on_screen = screen_weights(dx, dy);
        return {on_screen[0] * own(paint.inverse_w[0]), on_screen[1] * own(paint.inverse_w[1]),
                on_screen[2] * own(paint.inverse_w[2])};
    }
    [[nodiscard]] HWY_INLINE Gradient<Floats> gradient(int index) const {
        const Gradient<Floats>& all = paint.attributes[index];
        return {own(all.base), own(all.to_1), own(all.to_2)};
    }
    [[nodiscard]] HWY_INLINE Floats depth() const {
        const Floats3 on_screen = screen_weights(0, 0);
        const Floats rise = own(paint.depth.to_1) * on_screen[1] + own(paint.depth.to_2) * on_screen[2];
        return clamp(own(paint.depth.base) + rise, least_depth, 1.0F);
    }
    [[nodiscard]] HWY_INLINE Floats image_x() const { return to_floats(x + splat(tile.left)); }
    [[nodiscard]] HWY_INLINE Floats image_y() const { return to_floats(y + splat(tile.top)); }
};

}  // namespace frusta::raster::HWY_NAMESPACE
