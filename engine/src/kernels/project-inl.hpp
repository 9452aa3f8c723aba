// Takes a vector of vertices from an object to clip space and on to the screen.

namespace frusta::engine::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;

struct ClipLanes {
    Floats x, y, z, w;
};

HWY_INLINE Floats row_times(const glm::mat4& m, int row, const ClipLanes& p) {
    return splat(m[0][row]) * p.x + splat(m[1][row]) * p.y + splat(m[2][row]) * p.z + splat(m[3][row]) * p.w;
}

HWY_INLINE ClipLanes position_lanes(const PositionArrays& positions, int i) {
    return {load(positions.x + i), load(positions.y + i), load(positions.z + i),
            positions.w == nullptr ? splat(1.0F) : load(positions.w + i)};
}

HWY_INLINE ClipLanes transformed(const glm::mat4& m, const ClipLanes& p) {
    return {row_times(m, 0, p), row_times(m, 1, p), row_times(m, 2, p), row_times(m, 3, p)};
}

HWY_INLINE Ints planes_outside(const ClipLanes& p) {
    const Floats low = hn::Neg(p.w);
    return flag_if(less(p.x, low), 1) | flag_if(less(p.w, p.x), 2) | flag_if(less(p.y, low), 4) |
           flag_if(less(p.w, p.y), 8) | flag_if(less(p.z, low), 16) | flag_if(less(p.w, p.z), 32);
}

/// Whether the points are in the frustum, widened in x and y, with a w that the division can take.
HWY_INLINE Mask within(const ClipLanes& p, float half_widths) {
    const Floats reach = splat(half_widths) * p.w;
    return at_most(hn::Abs(p.x), reach) & at_most(hn::Abs(p.y), reach) & at_most(hn::Abs(p.z), p.w) &
           at_most(splat(raster::least_w), p.w) & at_most(p.w, splat(raster::greatest_w));
}

HWY_INLINE Ints outcodes_of(const ClipLanes& p, const VertexSetup& setup) {
    const ClipLanes mirrored{hn::Neg(p.x), hn::Neg(p.y), hn::Neg(p.z), hn::Neg(p.w)};
    const Floats largest = splat(std::numeric_limits<float>::max());
    const Mask finite = at_most(hn::Abs(p.x), largest) & at_most(hn::Abs(p.y), largest) &
                        at_most(hn::Abs(p.z), largest) & at_most(hn::Abs(p.w), largest);
    const Mask divisible = within(p, raster::widest_guard_band) | within(mirrored, raster::widest_guard_band);
    Ints codes = flag_if(!finite, outcode::invalid) | flag_if(!divisible, outcode::undivided);
    if (setup.pretest.rejects) {
        codes =
            codes | planes_outside(p) |
            (setup.one_sided ? splat(outcode::mirrored_planes) : hn::ShiftLeft<6>(planes_outside(mirrored)));
    }
    if (setup.pretest.accepts_within == 0) return codes | splat(outcode::unaccepted);
    return codes | flag_if(!within(p, setup.pretest.accepts_within), outcode::unaccepted);
}

/// The vector twin of Viewport::divide, step for step.
HWY_INLINE Ints snapped(Floats coordinate, Floats w, Floats inverse_w, int half, float grid) {
    const Floats scale = splat(static_cast<float>(half));
    Floats offset =
        clamp(coordinate * inverse_w, -raster::widest_guard_band, raster::widest_guard_band) * scale;
    if (grid > 0) {
        const Floats on_grid = to_floats(round_to_ints((offset + scale) / splat(grid))) * splat(grid) - scale;
        offset = select(less(hn::Abs(coordinate), hn::Abs(w)), on_grid, offset);
    }
    return round_to_ints(offset) + splat(half);
}

HWY_INLINE void divide_lanes(const ClipLanes& p, const raster::Viewport& viewport,
                             raster::ScreenVertices& screen, int i) {
    const Floats inverse_w = splat(1.0F) / p.w;
    store(snapped(p.x, p.w, inverse_w, viewport.half_width(), viewport.grid) - splat(viewport.sample.x),
          &screen.x[i]);
    store(snapped(hn::Neg(p.y), p.w, inverse_w, viewport.half_height(), viewport.grid) -
              splat(viewport.sample.y),
          &screen.y[i]);
    store(clamp(p.z * inverse_w * splat(0.5F) + splat(0.5F), raster::least_depth, 1.0F), &screen.depth[i]);
    store(inverse_w, &screen.inverse_w[i]);
}

HWY_INLINE ClipLanes clip_lanes(const VertexBatch& batch, int i) {
    return {load(&batch.clip[0][i]), load(&batch.clip[1][i]), load(&batch.clip[2][i]),
            load(&batch.clip[3][i])};
}

HWY_INLINE void store_lanes(const ClipLanes& p, VertexBatch& batch, int i) {
    store(p.x, &batch.clip[0][i]);
    store(p.y, &batch.clip[1][i]);
    store(p.z, &batch.clip[2][i]);
    store(p.w, &batch.clip[3][i]);
}

void transform(const PositionArrays& arrays, int count, const VertexSetup& setup, VertexBatch& batch) {
    const glm::mat4 matrix = setup.clip_from_object;  // which the stores cannot alias
    const PositionArrays positions = arrays;
    Mask all_inside = first_lanes(lane_count);
    for (int i = 0; i < count; i += lane_count) {
        const ClipLanes p = transformed(matrix, position_lanes(positions, i));
        store_lanes(p, batch, i);
        all_inside = all_inside & within(p, 1);
    }
    batch.count = count;
    batch.all_accepted = setup.pretest.accepts_within > 0 && !any(!all_inside);
    if (batch.all_accepted) return;
    for (int i = 0; i < count; i += lane_count)
        store(outcodes_of(clip_lanes(batch, i), setup), &batch.outcodes[i]);
}

void divide(const VertexBatch& batch, const raster::Viewport& viewport, raster::ScreenVertices& screen) {
    const raster::Viewport own = viewport;  // which the stores cannot alias
    for (int i = 0; i < batch.count; i += lane_count) divide_lanes(clip_lanes(batch, i), own, screen, i);
}

}  // namespace frusta::engine::HWY_NAMESPACE
