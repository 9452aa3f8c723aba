// Sets up the Planes of primitives: those of a polygon in doubles, and those of small triangles a vector at a
// time.

namespace frusta::raster::HWY_NAMESPACE {

/// How many Planes a primitive has. If its surface is partly affine, a set for the screen follows the first.
HWY_INLINE int plane_count_of(const Surface& surface) {
    return surface.groups() * (surface.is_partly_affine() ? 2 : 1);
}

HWY_INLINE double value_at(const ScreenPlane& plane, glm::ivec2 pixel) {
    return plane.x * pixel.x + plane.y * pixel.y + plane.z;
}

/// The planes of a polygon about a pixel of the image, at which q must not be near zero.
HWY_INLINE void set_up_about(glm::ivec2 pixel, const std::array<ScreenPlane, 3>& weights,
                             const Interpolants& interpolants, int groups, Planes* planes) {
    const ScreenPlane q = weights[0] + weights[1] + weights[2];
    const double per_q = 1 / value_at(q, pixel);
    std::array<glm::vec3, 2> shares;  // of corners 1 and 2: per x, per y, and at the pixel
    for (int i = 0; i < 2; ++i) {
        const ScreenPlane& weight = weights[i + 1];
        const double share = value_at(weight, pixel) * per_q;
        shares[i] = {(weight.x - share * q.x) * per_q, (weight.y - share * q.y) * per_q, share};
    }
    for (int group = 0; group < groups; ++group) {
        const auto& [first, second, third] = interpolants.corners[group];
        const glm::vec4 to_1 = second - first, to_2 = third - first;
        planes[group].base = first + (to_1 * shares[0].z + to_2 * shares[1].z);
        planes[group].per_x = to_1 * shares[0].x + to_2 * shares[1].x;
        planes[group].per_y = to_1 * shares[0].y + to_2 * shares[1].y;
    }
    planes->per_x[attribute::inverse_w] = static_cast<float>(q.x * per_q);
    planes->per_y[attribute::inverse_w] = static_cast<float>(q.y * per_q);
}

HWY_INLINE std::array<ScreenPlane, 3> weights_of(const Interpolants& interpolants, bool on_screen) {
    std::array<ScreenPlane, 3> weights = interpolants.weight_over_w;
    for (int i = 0; on_screen && i < 3; ++i) weights[i] *= interpolants.w[i];
    return weights;
}

/// The origin is the tile's corner where |q| is greatest. It does not depend on what a clipper has left of
/// the polygon, so neither does any rounding.
HWY_NOINLINE void set_up_planes(const Tile& tile, const Interpolants& interpolants, Planes* planes) {
    const Surface& surface = *interpolants.surface;
    for (int set = 0; set * surface.groups() < plane_count_of(surface); ++set) {
        const std::array<ScreenPlane, 3> weights = weights_of(interpolants, set == 1 || surface.affine == 1);
        ScreenPlane q = weights[0] + weights[1] + weights[2];
        if (value_at(q, {tile.left + bin_size / 2, tile.top + bin_size / 2}) < 0) q = -q;
        const glm::ivec2 origin(q.x > 0 ? bin_size : 0, q.y > 0 ? bin_size : 0);
        Planes* own = planes + set * surface.groups();
        set_up_about(origin + glm::ivec2(tile.left, tile.top), weights, interpolants, surface.groups(), own);
        own->origin = glm::vec4(origin, 0, 0);
    }
}

/// How the share of corner 1 or 2, times q, grows from corner 0.
struct ShareLanes {
    Floats per_x, per_y;
};

/// A group of attributes over a vector of triangles, as it is being set up.
struct GroupSetup {
    Floats4 base, per_x, per_y;

    HWY_INLINE void set(int i, const Floats3& corners, const std::array<ShareLanes, 2>& shares) {
        const Floats to_1 = corners[1] - corners[0], to_2 = corners[2] - corners[0];
        base[i] = corners[0];
        per_x[i] = to_1 * shares[0].per_x + to_2 * shares[1].per_x;
        per_y[i] = to_1 * shares[0].per_y + to_2 * shares[1].per_y;
    }
};

/// Where a vector of triangles keeps its planes.
struct PlanePlaces {
    Planes* all;
    const Tag* tags;

    HWY_INLINE void write(int group, glm::vec4 Planes::*member, const Floats4& values) const {
        std::array<void*, lane_count> places;
#pragma GCC unroll 16
        for (int lane = 0; lane < lane_count; ++lane)
            places[lane] =
                reinterpret_cast<std::byte*>(&(all[group].*member)) + static_cast<std::uint32_t>(tags[lane]);
        store_quads(bits_as_ints(values), places);
    }
    HWY_INLINE void write(int group, const GroupSetup& setup) const {
        write(group, &Planes::base, setup.base);
        write(group, &Planes::per_x, setup.per_x);
        write(group, &Planes::per_y, setup.per_y);
    }
};

template <int channel>
HWY_INLINE Floats3 channel_at_corners(const Ints3& colors) {
    constexpr int shift = channel * vertex_color_bits;
    return scaled({to_floats(field<shift, vertex_color_bits>(colors[0])),
                   to_floats(field<shift, vertex_color_bits>(colors[1])),
                   to_floats(field<shift, vertex_color_bits>(colors[2]))},
                  splat(vertex_color_step));
}

HWY_INLINE Ints3 corner_colors(const VertexColor* colors, bool flat, Ints codes) {
    if (!flat) return at_corners(colors, corners_of(codes));
    const Ints color = gather(colors, field<number_shift, 7>(codes));
    return {color, color, color};
}

HWY_INLINE Ints3 colors_seen(const ClusterAttributes& source, Ints codes) {
    const Mask back = has_any(codes, back_flag);
    const Ints3 front = corner_colors(source.colors[0], source.flat, codes);
    if (source.colors[1] == source.colors[0] || !any(back)) return front;
    const Ints3 behind = corner_colors(source.colors[1], source.flat, codes);
    return {select(back, behind[0], front[0]), select(back, behind[1], front[1]),
            select(back, behind[2], front[2])};
}

/// The origin is corner 0.
HWY_INLINE void set_up_vector(const Tile& tile, const SmallTriangles& cluster, Ints codes, bool on_screen,
                              int groups, const PlanePlaces& places) {
    const Ints3 vertices = corners_of(codes);
    const auto [a, b, c] = corner_lanes(cluster.points, vertices);
    const Ints x1 = b.x - a.x, y1 = b.y - a.y, x2 = c.x - a.x, y2 = c.y - a.y;
    const Floats per_area = splat(static_cast<float>(subpixels)) / to_floats(x1 * y2 - x2 * y1);
    const std::array<ShareLanes, 2> linear{{{to_floats(y2) * per_area, hn::Neg(to_floats(x2)) * per_area},
                                            {hn::Neg(to_floats(y1)) * per_area, to_floats(x1) * per_area}}};
    const Floats one = splat(1.0F), w = one / a.inverse_w;
    const Floats3 q{one, on_screen ? one : b.inverse_w * w, on_screen ? one : c.inverse_w * w};
    const std::array<ShareLanes, 2> shares{
        {{linear[0].per_x * q[1], linear[0].per_y * q[1]}, {linear[1].per_x * q[2], linear[1].per_y * q[2]}}};

    const ClusterAttributes& source = cluster.attributes;
    const Ints3 colors = colors_seen(source, codes);
    GroupSetup setup;
    setup.set(attribute::red, channel_at_corners<0>(colors), shares);
    setup.set(attribute::green, channel_at_corners<1>(colors), shares);
    setup.set(attribute::blue, channel_at_corners<2>(colors), shares);
    setup.set(attribute::inverse_w, q, linear);
    places.write(0, setup);
    const Floats x = to_floats(a.x - splat(tile.left * subpixels + pixel_centre)) * splat(1.0F / subpixels);
    const Floats y = to_floats(a.y - splat(tile.top * subpixels + pixel_centre)) * splat(1.0F / subpixels);
    places.write(0, &Planes::origin, {x, y, x, y});

    const Floats side = select(has_any(codes, back_flag), splat(-1.0F), one);
    for (int group = 1; group < groups; ++group) {
        const int first = group * attribute::group_size;
        if (group == 1 && !source.surface->has_uvs() && !source.surface->has_second_uvs()) continue;
#pragma GCC unroll 4
        for (int i = 0; i < attribute::group_size; ++i) {
            if (source[first + i] == nullptr) {
                setup.base[i] = setup.per_x[i] = setup.per_y[i] = splat(0.0F);
                continue;
            }
            const Floats3 values = at_corners(source[first + i], vertices);
            setup.set(i, first == attribute::normal_x && i < 3 ? scaled(values, side) : values, shares);
        }
        places.write(group, setup);
    }
}

/// Small triangles whose planes are wanted.
struct TaggedTriangles {
    PerTriangle<TriangleCode> codes;
    PerTriangle<Tag> tags;  ///< without the surface's number
    int count = 0;
};

HWY_NOINLINE void set_up_planes(Tile& tile, const SmallTriangles& cluster, TaggedTriangles& list) {
    // Idle lanes do the first triangle again.
    store(splat(list.codes[0]), &list.codes[list.count]);
    store(splat(list.tags[0]), &list.tags[list.count]);
    const Surface& surface = *cluster.attributes.surface;
    const int groups = surface.groups();
    for (int first = 0, count = plane_count_of(surface); first < count; first += groups) {
        for (int i = 0; i < list.count; i += lane_count) {
            set_up_vector(tile, cluster, load(&list.codes[i]), first > 0 || surface.affine == 1, groups,
                          {&tile.unshaded.planes[first], &list.tags[i]});
        }
    }
}

}  // namespace frusta::raster::HWY_NAMESPACE
