// Turns a vector of runs into a list of their items: triangles into rows, and spans into pixels. Later stages
// then work on full vectors, however small the primitives are, and the items keep their order.

namespace frusta::raster::HWY_NAMESPACE {

/// For each lane in turn, writes `length` values that rise from `first` by `step`. Returns how many it wrote,
/// and may write a vector past them.
HWY_INLINE int write_runs(Ints first, Ints length, int step, std::int32_t* out) {
    std::array<std::int32_t, lane_count> firsts, lengths;
    store(first, firsts.data());
    store(length, lengths.data());
    const Ints ramp = iota() * splat(step);
    const std::int32_t* start = out;
    if (any(length > splat(lane_count))) {
        for (int lane = 0; lane < lane_count; out += lengths[lane++]) {
            for (int i = 0; i < lengths[lane]; i += lane_count)
                store(splat(firsts[lane] + i * step) + ramp, out + i);
        }
    } else {
#pragma GCC unroll 16
        for (int lane = 0; lane < lane_count; ++lane) {
            store(splat(firsts[lane]) + ramp, out);
            out += lengths[lane];
        }
    }
    return static_cast<int>(out - start);
}

}  // namespace frusta::raster::HWY_NAMESPACE
