// Fragments are shaded in batches of one surface. Each step of shading is a short loop over a whole batch, so
// a surface pays only for the steps that it has, and the processor overlaps the fetches of many texels.

namespace frusta::raster::HWY_NAMESPACE {

inline constexpr int batch_pixels = 128;
inline constexpr int batch_vectors = batch_pixels / lane_count;

template <class T>
using PerFragment = Items<T, batch_pixels>;
using BatchColors = std::array<Wide, batch_vectors>;

/// Vectors of a tile's pixels.
struct Batch {
    int count = 0;
    std::array<std::uint16_t, batch_vectors> addresses;

    [[nodiscard]] int pixels() const { return count * lane_count; }
    [[nodiscard]] bool is_full() const { return count == batch_vectors; }
};

/// The attributes at each fragment.
struct Varyings {
    std::array<PerFragment<float>, attribute::count> values;
    /// For either set of texture coordinates, the square of a pixel's longer side, in texels.
    std::array<PerFragment<float>, 2> footprints;

    [[nodiscard]] HWY_INLINE Floats at(int index, int i) const { return load(&values[index][i]); }
    [[nodiscard]] HWY_INLINE Floats3 three_at(int first, int i) const {
        return {at(first, i), at(first + 1, i), at(first + 2, i)};
    }
};

}  // namespace frusta::raster::HWY_NAMESPACE
