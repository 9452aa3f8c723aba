// Attributes at a vector of pixels. They are gathered in batches of one surface, and each later step of
// shading is a short loop over a batch: so a surface pays only for the steps that it has, and the processor
// overlaps the fetches of many texels.

namespace frusta::raster::HWY_NAMESPACE {

inline constexpr int batch_pixels = 128;
inline constexpr int batch_vectors = batch_pixels / lane_count;

template <class T>
using PerFragment = Items<T, batch_pixels>;
using BatchColors = std::array<Wide, batch_vectors>;

struct Varyings {
    std::array<PerFragment<float>, attribute::count> values;
    /// For either set of texture coordinates, the square of a pixel's longer side, in texels.
    std::array<PerFragment<float>, 2> footprints;

    [[nodiscard]] HWY_INLINE Floats at(int index, int i) const { return load(&values[index][i]); }
    [[nodiscard]] HWY_INLINE Floats3 three_at(int first, int i) const {
        return {at(first, i), at(first + 1, i), at(first + 2, i)};
    }
};

struct Batch {
    int count = 0;  ///< a multiple of the lane count
    PerFragment<std::int32_t> addresses;
    PerFragment<float> x, y;    ///< in the tile; known only if the surface has normals
    PerFragment<float> depths;  ///< above 1 in idle lanes; known only where they are needed
    Varyings varyings;
};

/// With x and y counted from the origin, an attribute is base + (per_x x + per_y y) / q. There q stands for
/// 1/w, and is 1 + per_x x + per_y y.
template <class T>
struct Planes {
    std::array<T, attribute::count> base, per_x, per_y;
    T q_per_x, q_per_y;
    std::array<T, 2> origin;  ///< in the tile
};
using PolygonPlanes = Planes<float>;
using TrianglePlanes = Planes<Floats>;  ///< a triangle in each lane

// The two ways in which pixels find their planes. If the surface is partly affine, those for the screen
// follow.

struct OnePolygon {
    const PolygonPlanes* planes;

    [[nodiscard]] static HWY_INLINE Floats own(float value) { return splat(value); }
};

struct OwnTriangles {
    const TrianglePlanes* planes;
    Ints lane;

    [[nodiscard]] HWY_INLINE Floats own(Floats values) const { return from_lane(values, lane); }
};

template <class Source>
class Place {
public:
    HWY_INLINE Place(const Source& source, Floats x, Floats y)
        : source_(source),
          x_(x - source.own(source.planes->origin[0])),
          y_(y - source.own(source.planes->origin[1])),
          q_per_x_(source.own(source.planes->q_per_x)),
          q_per_y_(source.own(source.planes->q_per_y)),
          w_(splat(1.0F) / (q_per_x_ * x_ + (q_per_y_ * y_ + splat(1.0F)))),
          x_w_(x_ * w_),
          y_w_(y_ * w_) {}

    [[nodiscard]] HWY_INLINE Floats value(int index) const { return base(index) + rise(index); }
    [[nodiscard]] HWY_INLINE Floats3 three_from(int first) const {
        return {value(first), value(first + 1), value(first + 2)};
    }

    /// The derivatives come from the planes: that of rise = n / q is (n' - rise q') / q.
    [[nodiscard]] HWY_INLINE Floats footprint(int u, glm::vec2 size) const {
        const int v = u + 1;
        const Floats width = splat(size.x) * w_, height = splat(size.y) * w_;
        const Floats u_x = (per_x(u) - rise(u) * q_per_x_) * width,
                     v_x = (per_x(v) - rise(v) * q_per_x_) * height;
        const Floats u_y = (per_y(u) - rise(u) * q_per_y_) * width,
                     v_y = (per_y(v) - rise(v) * q_per_y_) * height;
        return hn::Max(u_x * u_x + v_x * v_x, u_y * u_y + v_y * v_y);
    }

private:
    [[nodiscard]] HWY_INLINE Floats base(int index) const { return source_.own(source_.planes->base[index]); }
    [[nodiscard]] HWY_INLINE Floats per_x(int index) const {
        return source_.own(source_.planes->per_x[index]);
    }
    [[nodiscard]] HWY_INLINE Floats per_y(int index) const {
        return source_.own(source_.planes->per_y[index]);
    }
    [[nodiscard]] HWY_INLINE Floats rise(int index) const {
        return per_x(index) * x_w_ + per_y(index) * y_w_;
    }

    Source source_;
    Floats x_, y_, q_per_x_, q_per_y_, w_, x_w_, y_w_;
};

/// Which attributes a surface uses.
struct Needs {
    bool colors, normals, alpha, positions;
    std::array<bool, 2> uvs;
    std::array<glm::vec2, 2> mipmapped_size;  ///< of the texture at either set of uvs; zero for no mipmaps
    bool only_colors_and_uvs;

    static glm::vec2 size_of(const Sampler& sampler) {
        const Size size = sampler.mipmaps ? sampler.texels->levels[0].size : Size{};
        return {size.width, size.height};
    }

    explicit Needs(const Surface& surface)
        : colors(surface.has_colors()),
          normals(surface.has_normals()),
          alpha(surface.has_alpha),
          positions(surface.has_positions()),
          uvs{surface.has_uvs(), surface.has_second_uvs()},
          mipmapped_size{size_of(surface.texture), size_of(surface.emissive_map)},
          only_colors_and_uvs(!normals && !alpha && !positions && !uvs[1]) {}

    [[nodiscard]] bool has(int index) const {
        using namespace attribute;
        if (index < u) return colors && index != unused;
        if (index < normal_x) return uvs[(index - u) / 2];
        return index < attribute::alpha    ? normals
               : index == attribute::alpha ? alpha
                                           : positions && index <= position_z;
    }
};

HWY_INLINE void store_three(const Floats3& values, Varyings& varyings, int first, int i) {
    store(values[0], &varyings.values[first][i]);
    store(values[1], &varyings.values[first + 1][i]);
    store(values[2], &varyings.values[first + 2][i]);
}

template <int set, class Source>
HWY_INLINE void interpolate_uvs(const Place<Source>& place, const Needs& needs, Varyings& varyings, int i) {
    constexpr int u = attribute::u + 2 * set;
    const Floats at_u = place.value(u), at_v = place.value(u + 1);
    if (needs.mipmapped_size[set].x > 0)
        store(place.footprint(u, needs.mipmapped_size[set]), &varyings.footprints[set][i]);
    store(at_u, &varyings.values[u][i]);
    store(at_v, &varyings.values[u + 1][i]);
}

template <class Source>
HWY_INLINE void interpolate(const Place<Source>& place, const Needs& needs, Varyings& varyings, int i) {
    if (needs.uvs[0]) interpolate_uvs<0>(place, needs, varyings, i);
    if (needs.colors) store_three(place.three_from(attribute::red), varyings, attribute::red, i);
    if (needs.only_colors_and_uvs) return;
    if (needs.uvs[1]) interpolate_uvs<1>(place, needs, varyings, i);
    if (needs.normals) store_three(place.three_from(attribute::normal_x), varyings, attribute::normal_x, i);
    if (needs.alpha) store(place.value(attribute::alpha), &varyings.values[attribute::alpha][i]);
    if (needs.positions)
        store_three(place.three_from(attribute::position_x), varyings, attribute::position_x, i);
}

/// Mixes in the attributes that are linear on the screen.
template <class Source>
HWY_NOINLINE void make_partly_affine(Source source, Floats x, Floats y, const Needs& needs, float affine,
                                     Varyings& varyings, int i) {
    ++source.planes;
    Varyings linear;
    interpolate(Place(source, x, y), needs, linear, 0);
    for (int index = 0; index < attribute::count; ++index) {
        if (needs.has(index))
            store(mix(varyings.at(index, i), linear.at(index, 0), splat(affine)), &varyings.values[index][i]);
    }
    for (int set = 0; set < 2; ++set) {
        float* const footprint = &varyings.footprints[set][i];
        if (needs.mipmapped_size[set].x > 0)
            store(mix(load(footprint), load(linear.footprints[set].data()), splat(affine)), footprint);
    }
}

}  // namespace frusta::raster::HWY_NAMESPACE
