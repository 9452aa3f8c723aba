// Records of four 32-bit values, one record for each lane. One load fetches a whole record, and shuffles sort
// out the fields, which is several times as fast as a gather for each.

namespace frusta::raster::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;

/// Where each lane's record lies: `scale` times its index, in bytes from `base`.
template <std::size_t scale>
struct Scattered {
    const void* base;
    const std::int32_t* index;

    [[nodiscard]] HWY_INLINE const void* operator[](int lane) const {
        return static_cast<const std::byte*>(base) + scale * static_cast<std::uint32_t>(index[lane]);
    }
};

/// The lanes of a vector, in memory, where scalar code can read them more cheaply than from a register.
struct Spilled : Items<std::int32_t, lane_count> {
    HWY_INLINE explicit Spilled(Ints values) {
        store(values, data());
        asm("" : "+m"(*this));  // or the compiler would extract them from the register after all
    }
};

#if HWY_TARGET == HWY_SCALAR

template <class Places>
HWY_INLINE Ints4 load_quads(const Places& places) {
    Ints4 fields;
    std::memcpy(static_cast<void*>(fields.data()), places[0], sizeof fields);
    return fields;
}

HWY_INLINE void store_quads(const Ints4& fields, const std::array<void*, 1>& places) {
    std::memcpy(places[0], fields.data(), sizeof fields);
}

#else

inline constexpr hn::FixedTag<std::int32_t, 4> quad_tag;

HWY_INLINE auto load_quad(const void* place) {
    return hn::LoadU(quad_tag, static_cast<const std::int32_t*>(place));
}

/// The records of the lanes first, first + 4 and so on, side by side.
template <class Places>
HWY_INLINE Ints every_fourth_quad(const Places& places, int first) {
#if HWY_TARGET == HWY_AVX3
    __m512i all = _mm512_castsi128_si512(load_quad(places[first]).raw);
    all = _mm512_mask_broadcast_i32x4(all, 0x00f0, load_quad(places[first + 4]).raw);
    all = _mm512_mask_broadcast_i32x4(all, 0x0f00, load_quad(places[first + 8]).raw);
    return Ints{_mm512_mask_broadcast_i32x4(all, 0xf000, load_quad(places[first + 12]).raw)};
#elif HWY_TARGET == HWY_AVX2
    return hn::Combine(int_tag, load_quad(places[first + 4]), load_quad(places[first]));
#else
    return load_quad(places[first]);
#endif
}

/// Within each 16 bytes.
HWY_INLINE Ints4 transposed(const Ints4& rows) {
    constexpr hn::Repartition<std::int64_t, decltype(int_tag)> half_tag;
    const auto a = hn::BitCast(half_tag, hn::InterleaveLower(int_tag, rows[0], rows[1]));
    const auto b = hn::BitCast(half_tag, hn::InterleaveLower(int_tag, rows[2], rows[3]));
    const auto c = hn::BitCast(half_tag, hn::InterleaveUpper(int_tag, rows[0], rows[1]));
    const auto d = hn::BitCast(half_tag, hn::InterleaveUpper(int_tag, rows[2], rows[3]));
    return {hn::BitCast(int_tag, hn::InterleaveLower(half_tag, a, b)),
            hn::BitCast(int_tag, hn::InterleaveUpper(half_tag, a, b)),
            hn::BitCast(int_tag, hn::InterleaveLower(half_tag, c, d)),
            hn::BitCast(int_tag, hn::InterleaveUpper(half_tag, c, d))};
}

/// A vector for each field.
template <class Places>
HWY_INLINE Ints4 load_quads(const Places& places) {
    return transposed({every_fourth_quad(places, 0), every_fourth_quad(places, 1),
                       every_fourth_quad(places, 2), every_fourth_quad(places, 3)});
}

template <class Vector, class Places>
HWY_INLINE void store_every_fourth_quad(Vector quads, const Places& places, int first) {
    constexpr hn::DFromV<Vector> tag;
    constexpr int count = static_cast<int>(hn::MaxLanes(tag));
    if constexpr (count == 4) {
        hn::StoreU(quads, tag, static_cast<std::int32_t*>(places[first]));
    } else {
        constexpr hn::Half<hn::DFromV<Vector>> half_tag;
        store_every_fourth_quad(hn::LowerHalf(half_tag, quads), places, first);
        store_every_fourth_quad(hn::UpperHalf(half_tag, quads), places, first + count / 2);
    }
}

HWY_INLINE void store_quads(const Ints4& fields, const std::array<void*, lane_count>& places) {
    const Ints4 quads = transposed(fields);
#pragma GCC unroll 4
    for (int first = 0; first < 4; ++first) store_every_fourth_quad(quads[first], places, first);
}

#endif

using Floats4 = std::array<Floats, 4>;

HWY_INLINE Floats4 bits_as_floats(const Ints4& v) {
    return {hn::BitCast(float_tag, v[0]), hn::BitCast(float_tag, v[1]), hn::BitCast(float_tag, v[2]),
            hn::BitCast(float_tag, v[3])};
}
HWY_INLINE Ints4 bits_as_ints(const Floats4& v) {
    return {hn::BitCast(int_tag, v[0]), hn::BitCast(int_tag, v[1]), hn::BitCast(int_tag, v[2]),
            hn::BitCast(int_tag, v[3])};
}
using lanes::HWY_NAMESPACE::bits_as_floats;
using lanes::HWY_NAMESPACE::bits_as_ints;

/// One corner of each of a vector of triangles.
struct CornerLanes {
    Ints x, y;
    Floats depth, inverse_w;
};

HWY_INLINE CornerLanes corner_lanes(const ScreenPoint* points, Ints vertex) {
    const Spilled index(hn::ShiftLeft<4>(vertex));
    const Ints4 fields = load_quads(Scattered<1>{points, index.data()});
    return {fields[0], fields[1], bits_as_floats(fields[2]), bits_as_floats(fields[3])};
}

HWY_INLINE std::array<CornerLanes, 3> corner_lanes(const ScreenPoint* points, const Ints3& vertices) {
    return {corner_lanes(points, vertices[0]), corner_lanes(points, vertices[1]),
            corner_lanes(points, vertices[2])};
}

}  // namespace frusta::raster::HWY_NAMESPACE
