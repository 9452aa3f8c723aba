// Takes fragments to the tile, a batch at a time.

namespace frusta::raster::HWY_NAMESPACE {

/// Depths compare as integers. With these bits set, one lies behind everything.
inline constexpr std::int32_t uncovered = 0x7f000000;

/// The depth test and write. At equal depth the later primitive shows, in whichever order they are drawn.
/// Returns whether any pixel passed.
HWY_INLINE bool leave_tag(Tile& tile, int address, Ints depth, Ints tag) {
    const Ints present = bits_as_ints(load(&tile.depth[address]));
    const Mask wins = depth + hn::VecFromMask(int_tag, tag > load(&tile.color[address])) < present;
    store(bits_as_floats(hn::Min(depth, present)), &tile.depth[address]);
    store_where(wins, tag, &tile.color[address]);
    return any(wins);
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

enum class Purpose : std::uint8_t {
    paint,       ///< the fragments are visible and opaque
    find_holes,  ///< they are candidates, and leave their tags where the texture is solid
    blend,       ///< they are candidates
};

class FragmentQueue {
public:
    HWY_INLINE FragmentQueue(Tile& tile, const Surface& surface, Purpose purpose)
        : tile_(tile),
          purpose_(purpose),
          surface_(&surface),
          needs_(surface),
          is_plain_(surface.is_plain()) {}

    /// The surface of the fragments to come.
    HWY_INLINE void use(const Surface& surface) {
        if (&surface == surface_ || (is_plain_ ? surface.is_plain() : surface == *surface_)) return;
        finish();
        surface_ = &surface;
        needs_ = Needs(surface);
        is_plain_ = surface.is_plain();
    }

    /// Where in the batch the next vector will be.
    [[nodiscard]] HWY_INLINE int size() const { return batch_.count; }
    [[nodiscard]] HWY_INLINE bool is_full() const { return batch_.count == batch_pixels; }

    /// A whole vector of the tile.
    HWY_INLINE void add(int address) { add(x_at(address), y_at(address), iota() + splat(address)); }
    /// Any pixels of the tile. Idle lanes repeat the first.
    HWY_INLINE void add(Ints addresses) { add(x_at(addresses), y_at(addresses), addresses); }

    /// For candidates, before they are added. Lanes that fail the depth test are `uncovered`.
    HWY_INLINE void note(Ints depth, Ints tags) {
        store(bits_as_floats(depth), &batch_.depths[batch_.count]);
        store(tags, &tags_[batch_.count]);
    }

    /// Gives their attributes to the fragments that were added since the last call. It is due when the queue
    /// is full, and when the source ends.
    template <class Source>
    HWY_NOINLINE void take_from(const Source& source) {
        if (is_plain_) {
            interpolate_pixels(source, batch_, interpolated_, pixels_);
        } else {
            interpolate(source, 0, needs_, batch_, interpolated_, batch_.varyings);
            if (surface_->is_partly_affine())
                make_partly_affine(source, needs_, surface_->affine, batch_, interpolated_);
        }
        interpolated_ = batch_.count;
        if (is_full()) finish();
    }

    HWY_NOINLINE void finish() {
        if (batch_.count == 0) return;
        switch (purpose_) {
            case Purpose::paint: paint(); break;
            case Purpose::find_holes: find_holes(); break;
            case Purpose::blend: blend(); break;
        }
        batch_.count = interpolated_ = 0;
    }

private:
    [[nodiscard]] HWY_INLINE bool is_whole_vector(int i) const {
        return all(load(&batch_.addresses[i]) == iota() + splat(batch_.addresses[i]));
    }

    /// Backward, so that the first lane has the last word over the idle ones.
    HWY_INLINE void scatter(int i) {
        std::int32_t* const to = tile_.color.data();
#pragma GCC unroll 16
        for (int k = i + lane_count - 1; k >= i; --k)
            to[static_cast<std::uint32_t>(batch_.addresses[k])] = pixels_[k];
    }

    HWY_INLINE void add(Floats x, Floats y, Ints addresses) {
        const int i = batch_.count;
        store(x, &batch_.x[i]);
        store(y, &batch_.y[i]);
        store(addresses, &batch_.addresses[i]);
        batch_.count = i + lane_count;
    }

    HWY_INLINE void paint() {
        const int count = batch_.count;
        if (!is_plain_) {
            for (int i = 0; surface_->shader && i < count; ++i) {
                const bool is_idle =
                    i % lane_count > 0 && batch_.addresses[i] == batch_.addresses[i & -lane_count];
                batch_.depths[i] = is_idle ? cleared_depth : tile_.depth[batch_.addresses[i]];
            }
            BatchColors colors;
            shade(tile_, *surface_, batch_, colors);
            for (int vector = 0, i = 0; i < count; ++vector, i += lane_count)
                store(narrowed(colors[vector]) | splat(opaque), &pixels_[i]);
        }
        for (int i = 0; i < count; i += lane_count) {
            if (is_whole_vector(i)) {
                store(load(&pixels_[i]), &tile_.color[batch_.addresses[i]]);
            } else {
                scatter(i);
            }
        }
    }

    HWY_INLINE void find_holes() {
        BatchColors texels;
        for (int vector = 0; vector < batch_.count / lane_count; ++vector)
            texels[vector] = widened(splat(-1));
        apply_texture(surface_->texture, batch_.varyings, 0, batch_.count, texels);
        for (int vector = 0, i = 0; i < batch_.count; ++vector, i += lane_count) {
            const Mask hole = field<24, 8>(narrowed(texels[vector])) < splat(surface_->least_solid_alpha);
            const Ints depth = bits_as_ints(load(&batch_.depths[i])) | flag_if(hole, uncovered);
            if (is_whole_vector(i)) {
                leave_tag(tile_, batch_.addresses[i], depth, load(&tags_[i]));
                continue;
            }
            store(bits_as_floats(depth), &batch_.depths[i]);
            for (int k = i; k < i + lane_count; ++k)
                tile_.plot(batch_.addresses[k], batch_.depths[k], tags_[k]);
        }
    }

    /// What lies behind has its fog already. A surface that covers it turns to the fog's colour, and one that
    /// only changes it fades away.
    HWY_INLINE void blend() {
        BatchColors colors;
        shade(tile_, *surface_, batch_, colors);
        const Blend mode = surface_->blend;
        const Wide surface_opacity = factor_of(splat(surface_->opacity));
        const FogRamp* const fog = tile_.canvas->fog ? &*tile_.canvas->fog : nullptr;
        std::int32_t* const to = tile_.color.data();
        for (int vector = 0, i = 0, count = batch_.count; i < count; ++vector, i += lane_count) {
            const Ints addresses = load(&batch_.addresses[i]);
            const Floats depth = load(&batch_.depths[i]);
            Wide color = colors[vector], opacity = as_factor(alpha_of(color)) * surface_opacity;
            if (fog != nullptr && mode == Blend::alpha) {
                color = mix(color, widened(fog_pixels(tile_, addresses)), factor_of(fog_share(*fog, depth)));
            } else if (fog != nullptr) {
                opacity = opacity * factor_of(splat(1.0F) - fog_share(*fog, depth));
            }
            const bool is_whole = is_whole_vector(i);
            const Ints behind = is_whole ? load(to + batch_.addresses[i]) : gather(to, addresses);
            const Ints result = narrowed(blended(mode, color, opacity, widened(behind))) | splat(opaque);
            store(select(at_most(depth, splat(1.0F)), result, behind),
                  is_whole ? to + batch_.addresses[i] : &pixels_[i]);
            if (!is_whole) scatter(i);
        }
    }

    Tile& tile_;
    Purpose purpose_;
    const Surface* surface_;
    Needs needs_;
    bool is_plain_;
    int interpolated_ = 0;
    Batch batch_;
    PerFragment<Tag> tags_;
    PerFragment<std::int32_t> pixels_;
};

}  // namespace frusta::raster::HWY_NAMESPACE
