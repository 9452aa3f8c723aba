// Texture sampling: nearest or bilinear, with or without mipmaps.

namespace frusta::raster::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;

struct TexCoords {
    Floats u, v;
};

/// Channels from 0 to 255.
struct Texels {
    Floats3 color;
    Floats alpha;
};

/// A mipmap level for each lane.
struct MipLevels {
    Ints width, height, first;
};

HWY_INLINE MipLevels base_level(const Texture& texture) {
    const Size size = texture.levels().front().size;
    return {splat(size.width), splat(size.height), splat(0)};
}

HWY_INLINE MipLevels levels_at(const Texture& texture, Ints level) {
    MipLevels levels = base_level(texture);
    const int coarsest = hn::GetLane(hn::MaxOfLanes(int_tag, level));
    for (int i = hn::GetLane(hn::MinOfLanes(int_tag, level)); i <= coarsest; ++i) {
        const Texture::Level& own = texture.levels()[i];
        const Mask here = level == splat(i);
        levels = {select(here, splat(own.size.width), levels.width),
                  select(here, splat(own.size.height), levels.height),
                  select(here, splat(own.first), levels.first)};
    }
    return levels;
}

HWY_INLINE Texels fetch(const Texture& texture, Ints index) {
    const Ints texels = gather(reinterpret_cast<const std::int32_t*>(texture.texels().data()), index);
    return {channels_of(texels), to_floats(field<24, 8>(texels))};
}

HWY_INLINE Texels blend(const Texels& a, const Texels& b, Floats share) {
    return {mix(a.color, b.color, share), mix(a.alpha, b.alpha, share)};
}

/// A repeating coordinate in texels, from 0 to `size`, whatever the coordinate was: NaN too.
HWY_INLINE Floats wrapped(Floats coordinate, Ints size) {
    return clamp(coordinate - hn::Floor(coordinate), 0.0F, 1.0F) * to_floats(size);
}

HWY_INLINE Ints nearest_texel(Floats coordinate, Ints size) {
    return hn::Min(round_to_ints(hn::Floor(wrapped(coordinate, size))), size - splat(1));
}

HWY_INLINE Texels sample_nearest(const Texture& texture, const MipLevels& level, const TexCoords& at) {
    return fetch(texture, level.first + nearest_texel(at.v, level.height) * level.width +
                              nearest_texel(at.u, level.width));
}

/// The two texels about a coordinate, and the second one's share.
struct TexelPair {
    Ints low, high;
    Floats share;
};

HWY_INLINE TexelPair texels_about(Floats coordinate, Ints size) {
    const Floats place = wrapped(coordinate, size) - splat(0.5F);
    const Floats floor = hn::Floor(place);
    const Ints low = round_to_ints(floor);
    const Ints high = low + splat(1);
    return {select(low < splat(0), size - splat(1), low), select(high < size, high, splat(0)), place - floor};
}

HWY_NOINLINE Texels sample_bilinear(const Texture& texture, const MipLevels& level, const TexCoords& at) {
    const TexelPair x = texels_about(at.u, level.width);
    const TexelPair y = texels_about(at.v, level.height);
    const Ints lower = level.first + y.low * level.width;
    const Ints upper = level.first + y.high * level.width;
    return blend(blend(fetch(texture, lower + x.low), fetch(texture, lower + x.high), x.share),
                 blend(fetch(texture, upper + x.low), fetch(texture, upper + x.high), x.share), y.share);
}

HWY_INLINE Texels sample(const Texture& texture, Filter filter, const TexCoords& at) {
    return filter == Filter::nearest ? sample_nearest(texture, base_level(texture), at)
                                     : sample_bilinear(texture, base_level(texture), at);
}

HWY_INLINE Floats squared_texels_between(const Texture& texture, const TexCoords& a, const TexCoords& b) {
    const Size size = texture.levels().front().size;
    const Floats du = (b.u - a.u) * splat(static_cast<float>(size.width));
    const Floats dv = (b.v - a.v) * splat(static_cast<float>(size.height));
    return hn::Max(du * du + dv * dv, splat(1.0F));
}

/// `right` and `below` are the coordinates one pixel away. Bilinear filtering blends the two nearest levels.
HWY_NOINLINE Texels sample_mipmapped(const Texture& texture, Filter filter, const TexCoords& at,
                                     const TexCoords& right, const TexCoords& below) {
    const Floats squared =
        hn::Max(squared_texels_between(texture, at, right), squared_texels_between(texture, at, below));
    // A float's bits are a piecewise linear log2 of it.
    const Floats log2 = to_floats(hn::BitCast(int_tag, squared) - splat(127 << 23)) * splat(0x1p-23F);
    const Floats level = hn::Min(log2 * splat(0.5F), splat(static_cast<float>(texture.levels().size() - 1)));
    if (filter == Filter::nearest)
        return sample_nearest(texture, levels_at(texture, round_to_ints(level)), at);

    const Floats finer = hn::Floor(level);
    const Texels sharp = sample_bilinear(texture, levels_at(texture, round_to_ints(finer)), at);
    if (!any(less(finer, level))) return sharp;
    return blend(sharp, sample_bilinear(texture, levels_at(texture, round_to_ints(hn::Ceil(level))), at),
                 level - finer);
}

}  // namespace frusta::raster::HWY_NAMESPACE
