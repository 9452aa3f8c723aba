// What becomes of covered pixels. Those of an opaque surface just leave their depth and tag. Those of a
// surface with holes must first see its texture, and blended ones are shaded there and then.

namespace frusta::raster::HWY_NAMESPACE {

/// Depths compare as integers. With these bits set, one lies behind everything.
inline constexpr std::int32_t uncovered = 0x7f000000;

/// The depth test and write. At equal depth the later primitive shows, in whichever order they are drawn.
HWY_INLINE void leave_tag(Tile& tile, int address, Ints depth, Ints tag) {
    const Ints present = bits_as_ints(load(&tile.depth[address])), owner = load(&tile.color[address]);
    const Mask wins = depth + hn::VecFromMask(int_tag, tag > owner) < present;
    store(bits_as_floats(hn::Min(depth, present)), &tile.depth[address]);
    store(select(wins, tag, owner), &tile.color[address]);
}

/// The same for a primitive that is later than all that were drawn.
HWY_INLINE void leave_latest_tag(Tile& tile, int address, Ints depth, Ints tag) {
    const Ints present = bits_as_ints(load(&tile.depth[address]));
    store(bits_as_floats(hn::Min(depth, present)), &tile.depth[address]);
    store(select(depth > present, load(&tile.color[address]), tag), &tile.color[address]);
}

HWY_INLINE Wide factor_of(Floats share) {
    return spread(round_to_ints(share * splat(32767.0F)));
}

HWY_INLINE Wide blended(Blend blend, const Wide& source, const Wide& opacity, const Wide& destination) {
    switch (blend) {
        case Blend::add: return saturated_sum(destination, source * opacity);
        case Blend::subtract: return destination - source * opacity;
        case Blend::multiply: return mix(destination, destination * as_factor(source), opacity);
        default: return mix(destination, source, opacity);
    }
}

/// Fragments of one surface that passed the depth test when they were added. Their primitives have planes.
class Candidates {
public:
    HWY_INLINE Candidates(Tile& tile, const Surface& surface) : tile_(tile), surface_(surface) {}

    /// Whether a surface's fragments must come this way.
    static HWY_INLINE bool are_needed_by(const Surface& surface) {
        return surface.blend != Blend::none || surface.least_solid_alpha > 0;
    }

    HWY_INLINE void add(int address, Ints depth, Tag tag) {
        const Mask hidden = depth > bits_as_ints(load(&tile_.depth[address]));
        batch_.addresses[batch_.count] = static_cast<std::uint16_t>(address);
        tags_[batch_.count] = tag;
        store(bits_as_floats(select(hidden, splat(uncovered), depth)), &depths_[batch_.pixels()]);
        batch_.count += all(hidden) ? 0 : 1;
        if (batch_.is_full()) finish();
    }

    HWY_NOINLINE void finish() {
        if (batch_.count == 0) return;
        Varyings varyings;
        interpolate<OnePrimitive>(tile_, surface_, batch_, tags_.data(), varyings);
        if (surface_.blend == Blend::none) {
            keep_solid(varyings);
        } else {
            blend(varyings);
        }
        batch_.count = 0;
    }

private:
    HWY_INLINE void keep_solid(const Varyings& varyings) {
        BatchColors texels;
        for (int vector = 0; vector < batch_.count; ++vector) texels[vector] = widened(splat(-1));
        apply_texture(surface_.texture, varyings, 0, batch_.pixels(), texels);
        for (int vector = 0, i = 0; vector < batch_.count; ++vector, i += lane_count) {
            const Mask hole = field<24, 8>(narrowed(texels[vector])) < splat(surface_.least_solid_alpha);
            leave_tag(tile_, batch_.addresses[vector],
                      bits_as_ints(load(&depths_[i])) | flag_if(hole, uncovered), splat(tags_[vector]));
        }
    }

    /// What lies behind has its fog already. A surface that covers it turns to the fog's colour, and one that
    /// only changes it fades away.
    HWY_INLINE void blend(const Varyings& varyings) {
        BatchColors colors;
        shade(tile_, surface_, batch_, varyings, depths_, colors);
        const Blend mode = surface_.blend;
        const Wide surface_opacity = factor_of(splat(surface_.opacity));
        const std::optional<FogRamp>& fog = tile_.canvas->fog;
        for (int vector = 0, i = 0; vector < batch_.count; ++vector, i += lane_count) {
            const int address = batch_.addresses[vector];
            const Floats depth = load(&depths_[i]);
            Wide color = colors[vector], opacity = as_factor(alpha_of(color)) * surface_opacity;
            if (fog && mode == Blend::alpha) {
                color = mix(color, widened(fog_pixels(tile_, address)), factor_of(fog_share(*fog, depth)));
            } else if (fog) {
                opacity = opacity * factor_of(splat(1.0F) - fog_share(*fog, depth));
            }
            const Ints behind = load(&tile_.color[address]);
            const Ints result = narrowed(blended(mode, color, opacity, widened(behind))) | splat(opaque);
            store(select(at_most(depth, splat(1.0F)), result, behind), &tile_.color[address]);
        }
    }

    Tile& tile_;
    const Surface& surface_;
    Batch batch_;
    std::array<Tag, batch_vectors> tags_;
    PerFragment<float> depths_;
};

}  // namespace frusta::raster::HWY_NAMESPACE
