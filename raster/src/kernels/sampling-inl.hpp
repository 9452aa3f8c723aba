// Texture sampling for a batch. Each pixel chooses its own mipmap levels, so lanes leave no blocks.

namespace frusta::raster::HWY_NAMESPACE {

inline constexpr int x_bits = Texture::Pairs::x_bits, y_bits = Texture::Pairs::y_bits;

/// A place in the texture, from 0 to just under 1, whatever the coordinate was: NaN too.
HWY_INLINE Floats wrapped(Floats coordinate, Wrap wrap) {
    if (wrap == Wrap::repeat) {
        coordinate = coordinate - hn::Floor(coordinate);
    } else if (wrap == Wrap::mirror) {
        const Floats nearest_even = hn::Floor(coordinate * splat(0.5F) + splat(0.5F)) * splat(2.0F);
        coordinate = hn::Abs(coordinate - nearest_even);
    }
    return clamp(coordinate, 0.0F, 1 - 0x1p-22F);
}

HWY_INLINE bool repeats(const Sampler& sampler) {
    return sampler.wrap[0] == Wrap::repeat && sampler.wrap[1] == Wrap::repeat;
}

/// Where a batch samples a texture.
struct Lookups {
    static constexpr int level_shift = 24;

    PerFragment<float> u, v;
    PerFragment<std::int32_t> level;  ///< in fixed point, unless `greatest` is 0
    int least = 0, greatest = 0;      ///< of the levels
};

HWY_INLINE void wrap_all(const Varyings& varyings, int set, int count, std::array<Wrap, 2> wrap,
                         Lookups& lookups) {
    for (int i = 0; i < count; i += lane_count) {
        store(wrapped(varyings.at(attribute::u + 2 * set, i), wrap[0]), &lookups.u[i]);
        store(wrapped(varyings.at(attribute::v + 2 * set, i), wrap[1]), &lookups.v[i]);
    }
}

HWY_NOINLINE void find_lookups(const Sampler& sampler, const Varyings& varyings, int set, int count,
                               Lookups& lookups) {
    if (repeats(sampler)) {
        wrap_all(varyings, set, count, {Wrap::repeat, Wrap::repeat}, lookups);  // a loop without branches
    } else {
        wrap_all(varyings, set, count, sampler.wrap, lookups);
    }
    if (!sampler.mipmaps) return;

    // A float's bits are a piecewise linear log2 of it. The footprint is squared, so they count half levels.
    constexpr float one_texel = 1;
    const int coarsest = static_cast<int>(sampler.texels->levels.size() - 1) << Lookups::level_shift;
    const bool whole = sampler.filter == Filter::nearest;
    const Ints zero =
        splat(std::bit_cast<std::int32_t>(one_texel) - (whole ? 1 << (Lookups::level_shift - 1) : 0));
    const Ints kept_bits = splat(whole ? -1 << Lookups::level_shift : -1);
    Ints least = splat(coarsest), greatest = splat(0);
    for (int i = 0; i < count; i += lane_count) {
        const Floats footprint = hn::Max(load(&varyings.footprints[set][i]), splat(one_texel));
        const Ints level = hn::Min(bits_as_ints(footprint) - zero, splat(coarsest)) & kept_bits;
        store(level, &lookups.level[i]);
        least = hn::Min(least, level);
        greatest = hn::Max(greatest, level);
    }
    lookups.least = least_of(least);
    lookups.greatest = greatest_of(greatest);
}

/// A mipmap level for each lane.
struct LevelLanes {
    Floats width, height;
    Ints first, stride;
};

HWY_INLINE LevelLanes in_all_lanes(const Texture::Pairs& texels, int level) {
    return {splat(texels.width[level]), splat(texels.height[level]), splat(texels.first[level]),
            splat(texels.stride[level])};
}

/// The levels of a batch: those at or below its lookups, or else those just above.
class Levels {
public:
    HWY_INLINE Levels(const Texture::Pairs& texels, const Lookups& lookups, bool above)
        : texels_(texels),
          lookups_(lookups),
          rounding_(above ? (1 << Lookups::level_shift) - 1 : 0),
          finest_((lookups.least + rounding_) >> Lookups::level_shift),
          range_(((lookups.greatest + rounding_) >> Lookups::level_shift) - finest_),
          only_(in_all_lanes(texels, finest_)) {}

    [[nodiscard]] HWY_INLINE LevelLanes at(int i) const {
        const Texture::Pairs& t = texels_;
        // Member by member: g++ copies a struct in halves of AVX2 vectors, and the loads then stall.
        if (range_ == 0) return {only_.width, only_.height, only_.first, only_.stride};
        const Ints from_finest = hn::ShiftRight<Lookups::level_shift>(
            load(&lookups_.level[i]) + splat(rounding_ - (finest_ << Lookups::level_shift)));
        if (range_ < lane_count) {
            return {from_lane(load(&t.width[finest_]), from_finest),
                    from_lane(load(&t.height[finest_]), from_finest),
                    from_lane(load(&t.first[finest_]), from_finest),
                    from_lane(load(&t.stride[finest_]), from_finest)};
        }
        return {gather(&t.width[finest_], from_finest), gather(&t.height[finest_], from_finest),
                gather(&t.first[finest_], from_finest), gather(&t.stride[finest_], from_finest)};
    }

private:
    const Texture::Pairs& texels_;
    const Lookups& lookups_;
    int rounding_, finest_, range_;
    LevelLanes only_;  ///< if the range is 0
};

HWY_INLINE Ints pair_index(const LevelLanes& level, Ints x, Ints y) {
    return level.first + dot_pairs(hn::ShiftRight<y_bits>(y), level.stride) + hn::ShiftRight<x_bits>(x);
}

template <bool multiplies>
HWY_INLINE void apply(const Wide& texels, Wide& color) {
    color = multiplies ? color * as_factor(texels) : texels;
}

/// Counts texels, of which a pair has two.
HWY_INLINE Ints nearest_index(const LevelLanes& level, Floats u, Floats v) {
    const Ints pair =
        pair_index(level, truncate_to_ints(u * level.width), truncate_to_ints(v * level.height));
    return pair + pair;
}

HWY_INLINE const std::int32_t* upper_texels_of(const Sampler& sampler) {
    return reinterpret_cast<const std::int32_t*>(&sampler.texels->all[1].upper);
}

template <bool multiplies>
HWY_INLINE void apply_nearest(const Sampler& sampler, const Lookups& lookups, int count,
                              BatchColors& colors) {
    const Levels levels(*sampler.texels, lookups, false);
    PerFragment<std::int32_t> indices;
    for (int i = 0; i < count; i += lane_count)
        store(nearest_index(levels.at(i), load(&lookups.u[i]), load(&lookups.v[i])), &indices[i]);
    const std::int32_t* texels = upper_texels_of(sampler);
    for (int vector = 0, i = 0; i < count; ++vector, i += lane_count)
        apply<multiplies>(widened(gather(texels, load(&indices[i]))), colors[vector]);
}

/// Nearest, repeating, with no mipmaps: so little work that in one loop it hides behind the gather.
template <bool multiplies>
HWY_INLINE void apply_plainly(const Sampler& sampler, const Varyings& varyings, int set, int count,
                              BatchColors& colors) {
    const LevelLanes level = in_all_lanes(*sampler.texels, 0);
    const std::int32_t* texels = upper_texels_of(sampler);
    for (int vector = 0, i = 0; i < count; ++vector, i += lane_count) {
        const Ints index = nearest_index(level, wrapped(varyings.at(attribute::u + 2 * set, i), Wrap::repeat),
                                         wrapped(varyings.at(attribute::v + 2 * set, i), Wrap::repeat));
        apply<multiplies>(widened(gather(texels, index)), colors[vector]);
    }
}

/// The four texels about each lookup, in one level.
struct Footprints {
    PerFragment<std::int32_t> index;
    PerFragment<std::int32_t> right, up;  ///< the shares of those two sides, in fixed point
};

/// From the centre of the texel before the first. Unless the texture repeats, that one and the one
/// after the last must get no share.
template <int bits>
HWY_INLINE Ints from_first_centre(Floats place, Floats size, Wrap wrap) {
    constexpr float half = 1 << (bits - 1);
    place = place * size;
    if (wrap != Wrap::repeat) place = hn::Min(hn::Max(place, splat(half)), size - splat(half));
    return round_to_ints(place) + splat(1 << (bits - 1));
}

HWY_NOINLINE void find_footprints(const Sampler& sampler, const Lookups& lookups, bool above, int count,
                                  Footprints& HWY_RESTRICT footprints) {
    const Levels levels(*sampler.texels, lookups, above);
    const std::array<Wrap, 2> wrap = sampler.wrap;
    for (int i = 0; i < count; i += lane_count) {
        const LevelLanes level = levels.at(i);
        const Ints x = from_first_centre<x_bits>(load(&lookups.u[i]), level.width, wrap[0]);
        const Ints y = from_first_centre<y_bits>(load(&lookups.v[i]), level.height, wrap[1]);
        store(pair_index(level, x, y), &footprints.index[i]);
        store(field<0, x_bits>(x), &footprints.right[i]);
        store(field<0, y_bits>(y), &footprints.up[i]);
    }
}

template <Filter filter>
HWY_INLINE Wide negated_sample(const void* pairs, const Footprints& footprints, int i) {
    const Scattered<8> places{pairs, &footprints.index[i]};
    const Ints right = load(&footprints.right[i]);
    if constexpr (filter == Filter::bilinear) {
        const RowWeights weights = row_weights(right);
        const auto [lower, upper] = negated_row_sums(places, weights, weights);
        return mix(lower, upper, spread(load(&footprints.up[i])));
    } else {
        const Ints up =
            hn::ShiftRight<y_bits - x_bits>(load(&footprints.up[i]) + splat(1 << (y_bits - x_bits - 1)));
        // The far corner has a share only beyond the diagonal, and the near corner only before it.
        const Ints far = hn::Max(right + up - splat(wide_step), splat(0));
        const auto [lower, upper] =
            negated_row_sums(places, row_weights(splat(wide_step) - right - up + far, right - far),
                             row_weights(up - far, far));
        return lower + upper;
    }
}

template <bool multiplies, Filter filter>
HWY_INLINE void apply_filtered(const Sampler& sampler, const Lookups& lookups, int count,
                               BatchColors& colors) {
    const void* pairs = sampler.texels->all.data();
    Footprints sharp, soft;
    find_footprints(sampler, lookups, false, count, sharp);
    if (lookups.greatest == 0) {
        for (int vector = 0, i = 0; i < count; ++vector, i += lane_count)
            apply<multiplies>(-negated_sample<filter>(pairs, sharp, i), colors[vector]);
        return;
    }
    find_footprints(sampler, lookups, true, count, soft);
    for (int vector = 0, i = 0; i < count; ++vector, i += lane_count) {
        const Wide share = spread(field<Lookups::level_shift - 15, 15>(load(&lookups.level[i])));
        apply<multiplies>(
            -mix(negated_sample<filter>(pairs, sharp, i), negated_sample<filter>(pairs, soft, i), share),
            colors[vector]);
    }
}

/// Multiplies `count` colours by a texture, or else sets them to it, at set 0 or 1 of the uvs.
template <bool multiplies>
HWY_NOINLINE void apply_texture(const Sampler& sampler, const Varyings& varyings, int set, int count,
                                BatchColors& HWY_RESTRICT colors) {
    if (sampler.filter == Filter::nearest && !sampler.mipmaps && repeats(sampler))
        return apply_plainly<multiplies>(sampler, varyings, set, count, colors);
    Lookups lookups;
    find_lookups(sampler, varyings, set, count, lookups);
    switch (sampler.filter) {
        case Filter::nearest: return apply_nearest<multiplies>(sampler, lookups, count, colors);
        case Filter::bilinear:
            return apply_filtered<multiplies, Filter::bilinear>(sampler, lookups, count, colors);
        case Filter::three_point:
            return apply_filtered<multiplies, Filter::three_point>(sampler, lookups, count, colors);
    }
}

}  // namespace frusta::raster::HWY_NAMESPACE
