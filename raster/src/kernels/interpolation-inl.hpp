// Attributes at a vector of pixels, from the Planes of their primitives.

namespace frusta::raster::HWY_NAMESPACE {

/// A vector whose pixels all belong to one primitive.
struct OnePrimitive {
    const Planes* planes;

    HWY_INLINE OnePrimitive(const Planes* all, const Tag* tags, int vector)
        : planes(all + (tags[vector] >> surface_bits)) {}

    [[nodiscard]] HWY_INLINE Floats4 read(int group, glm::vec4 Planes::*member) const {
        const glm::vec4& v = planes[group].*member;
        return {splat(v.x), splat(v.y), splat(v.z), splat(v.w)};
    }
};

/// A vector with a primitive for each pixel. Its tags have no surface number.
struct ManyPrimitives {
    const Planes* planes;
    const Tag* tags;

    HWY_INLINE ManyPrimitives(const Planes* all, const Tag* all_tags, int vector)
        : planes(all), tags(all_tags + vector * lane_count) {}

    [[nodiscard]] HWY_INLINE Floats4 read(int group, glm::vec4 Planes::*member) const {
        return bits_as_floats(load_quads(Scattered<1>{&(planes[group].*member), tags}));
    }
};

struct GroupLanes {
    Floats4 base, per_x, per_y;

    template <class Primitives>
    HWY_INLINE GroupLanes(const Primitives& primitives, int group)
        : base(primitives.read(group, &Planes::base)),
          per_x(primitives.read(group, &Planes::per_x)),
          per_y(primitives.read(group, &Planes::per_y)) {}
};

/// Pixels, as their primitives' planes count them.
struct PlaceLanes {
    Floats x, y, w, q_per_x, q_per_y;

    HWY_INLINE PlaceLanes(const GroupLanes& first, Floats from_origin_x, Floats from_origin_y)
        : x(from_origin_x),
          y(from_origin_y),
          q_per_x(first.per_x[attribute::inverse_w]),
          q_per_y(first.per_y[attribute::inverse_w]) {
        w = splat(1.0F) / (q_per_x * x + (q_per_y * y + splat(1.0F)));
    }

    [[nodiscard]] HWY_INLINE Floats rise(const GroupLanes& group, int i) const {
        return (group.per_x[i] * x + group.per_y[i] * y) * w;
    }
    [[nodiscard]] HWY_INLINE Floats value(const GroupLanes& group, int i) const {
        return group.base[i] + rise(group, i);
    }
    [[nodiscard]] HWY_INLINE Floats3 three_values(const GroupLanes& group) const {
        return {value(group, 0), value(group, 1), value(group, 2)};
    }
};

template <class Primitives>
HWY_INLINE PlaceLanes place_of(const Primitives& primitives, const GroupLanes& first, int address) {
    const Floats4 origin = primitives.read(0, &Planes::origin);
    return {first, x_at(address) - origin[0], y_at(address) - origin[1]};
}

/// Zero if it uses no mipmaps.
HWY_INLINE glm::vec2 mipmapped_size(const Sampler& sampler) {
    const Size size = sampler.mipmaps ? sampler.texels->levels[0].size : Size{};
    return {size.width, size.height};
}

/// Set 0 or 1 of the texture coordinates. Their derivatives come from the planes: that of rise = n / q is
/// (n' - rise q') / q.
template <int set>
HWY_INLINE void interpolate_uvs(const PlaceLanes& place, const GroupLanes& group, glm::vec2 size,
                                Varyings& varyings, int i) {
    constexpr int u = 2 * set, v = u + 1;
    const Floats rise_u = place.rise(group, u), rise_v = place.rise(group, v);
    store(group.base[u] + rise_u, &varyings.values[attribute::u + u][i]);
    store(group.base[v] + rise_v, &varyings.values[attribute::u + v][i]);
    if (size.x == 0) return;
    const Floats width = splat(size.x) * place.w, height = splat(size.y) * place.w;
    const Floats u_per_x = (group.per_x[u] - rise_u * place.q_per_x) * width;
    const Floats v_per_x = (group.per_x[v] - rise_v * place.q_per_x) * height;
    const Floats u_per_y = (group.per_y[u] - rise_u * place.q_per_y) * width;
    const Floats v_per_y = (group.per_y[v] - rise_v * place.q_per_y) * height;
    store(hn::Max(u_per_x * u_per_x + v_per_x * v_per_x, u_per_y * u_per_y + v_per_y * v_per_y),
          &varyings.footprints[set][i]);
}

HWY_INLINE void store_three(const Floats3& values, Varyings& varyings, int first, int i) {
    store(values[0], &varyings.values[first][i]);
    store(values[1], &varyings.values[first + 1][i]);
    store(values[2], &varyings.values[first + 2][i]);
}

template <class Primitives>
HWY_NOINLINE void interpolate_from(const Planes* planes, const Surface& surface, const Batch& batch,
                                   const Tag* tags, Varyings& HWY_RESTRICT varyings) {
    const bool has_uvs = surface.has_uvs(), has_second_uvs = surface.has_second_uvs();
    const glm::vec2 size = mipmapped_size(surface.texture),
                    second_size = mipmapped_size(surface.emissive_map);
    const int groups = surface.groups();
    for (int vector = 0, i = 0; vector < batch.count; ++vector, i += lane_count) {
        const Primitives primitives(planes, tags, vector);
        const GroupLanes colors(primitives, 0);
        const PlaceLanes place = place_of(primitives, colors, batch.addresses[vector]);
        store_three(place.three_values(colors), varyings, attribute::red, i);
        if (has_uvs || has_second_uvs) {
            const GroupLanes uvs(primitives, 1);
            if (has_uvs) interpolate_uvs<0>(place, uvs, size, varyings, i);
            if (has_second_uvs) interpolate_uvs<1>(place, uvs, second_size, varyings, i);
        }
        if (groups < 3) continue;
        const GroupLanes normals(primitives, 2);
        store_three(place.three_values(normals), varyings, attribute::normal_x, i);
        if (surface.has_alpha) store(place.value(normals, 3), &varyings.values[attribute::alpha][i]);
        if (groups < 4) continue;
        store_three(place.three_values(GroupLanes(primitives, 3)), varyings, attribute::position_x, i);
    }
}

HWY_INLINE void mix_into(PerFragment<float>& values, const PerFragment<float>& others, float share,
                         int count) {
    for (int i = 0; i < count; i += lane_count)
        store(mix(load(&values[i]), load(&others[i]), splat(share)), &values[i]);
}

/// Mixes in the attributes that are linear on the screen, whose planes follow the others.
template <class Primitives>
HWY_NOINLINE void make_partly_affine(const Planes* planes, const Surface& surface, const Batch& batch,
                                     const Tag* tags, Varyings& varyings) {
    Varyings linear = varyings;
    interpolate_from<Primitives>(planes + surface.groups(), surface, batch, tags, linear);
    for (int index = 0; index < surface.groups() * attribute::group_size; ++index)
        mix_into(varyings.values[index], linear.values[index], surface.affine, batch.pixels());
    for (int set = 0; set < 2; ++set)
        mix_into(varyings.footprints[set], linear.footprints[set], surface.affine, batch.pixels());
}

template <class Primitives>
HWY_INLINE void interpolate(const Tile& tile, const Surface& surface, const Batch& batch, const Tag* tags,
                            Varyings& varyings) {
    const Planes* planes = tile.unshaded.planes.data();
    if (surface.is_partly_affine()) varyings = {};  // those that the surface lacks are mixed too
    interpolate_from<Primitives>(planes, surface, batch, tags, varyings);
    if (surface.is_partly_affine()) make_partly_affine<Primitives>(planes, surface, batch, tags, varyings);
}

}  // namespace frusta::raster::HWY_NAMESPACE
