// For WebAssembly, Highway 1.0.3 has no arithmetic on doubles, and does shuffles and masks a lane at a time.
// These overloads add what the kernels use, and win over its templates.
#include_next <hwy/highway.h>

#include <array>

#ifndef FRUSTA_WASM_OVERLOADS
#define FRUSTA_WASM_OVERLOADS

namespace hwy::N_WASM {

template <size_t N>
HWY_API Vec128<double, N> Set(Simd<double, N, 0> /*tag*/, double value) {
    return {wasm_f64x2_splat(value)};
}

#define FRUSTA_UNARY(name, instruction)                   \
    template <size_t N>                                   \
    HWY_API Vec128<double, N> name(Vec128<double, N> a) { \
        return {wasm_f64x2_##instruction(a.raw)};         \
    }
#define FRUSTA_BINARY(Result, name, instruction, first, second)                \
    template <size_t N>                                                        \
    HWY_API Result<double, N> name(Vec128<double, N> a, Vec128<double, N> b) { \
        return {wasm_f64x2_##instruction((first).raw, (second).raw)};          \
    }

FRUSTA_UNARY(Ceil, ceil)
FRUSTA_UNARY(Floor, floor)
FRUSTA_BINARY(Vec128, operator+, add, a, b)
FRUSTA_BINARY(Vec128, operator-, sub, a, b)
FRUSTA_BINARY(Vec128, operator*, mul, a, b)
FRUSTA_BINARY(Vec128, operator/, div, a, b)
// In this order they treat NaN as x86 does.
FRUSTA_BINARY(Vec128, Min, pmin, b, a)
FRUSTA_BINARY(Vec128, Max, pmax, b, a)
FRUSTA_BINARY(Mask128, operator<, lt, a, b)
FRUSTA_BINARY(Mask128, operator<=, le, a, b)
FRUSTA_BINARY(Mask128, operator>, gt, a, b)
FRUSTA_BINARY(Mask128, operator>=, ge, a, b)

#undef FRUSTA_UNARY
#undef FRUSTA_BINARY

HWY_API Vec128<uint8_t> TableLookupBytes(Vec128<uint8_t> bytes, Vec128<uint8_t> from) {
    return {wasm_i8x16_swizzle(bytes.raw, from.raw)};
}
HWY_API Vec128<int32_t> TableLookupBytes(Vec128<int32_t> bytes, Vec128<int32_t> from) {
    return {wasm_i8x16_swizzle(bytes.raw, from.raw)};
}

HWY_API bool AllFalse(Full128<int32_t> /*tag*/, Mask128<int32_t> mask) {
    return !wasm_v128_any_true(mask.raw);
}
HWY_API size_t CountTrue(Full128<int32_t> /*tag*/, Mask128<int32_t> mask) {
    return __builtin_popcount(wasm_i32x4_bitmask(mask.raw));
}
HWY_API size_t StoreMaskBits(Full128<int32_t> /*tag*/, Mask128<int32_t> mask, uint8_t* bits) {
    *bits = static_cast<uint8_t>(wasm_i32x4_bitmask(mask.raw));
    return 1;
}

/// For each mask, the bytes of its lanes in order.
inline constexpr auto bytes_of_masks = [] {
    std::array<std::array<uint8_t, 16>, 16> table{};
    for (int mask = 0; mask < 16; ++mask) {
        for (int byte = 0, count = 0; byte < 16; ++byte) {
            if ((mask >> byte / 4 & 1) != 0) table[mask][count++] = static_cast<uint8_t>(byte);
        }
    }
    return table;
}();
HWY_API Vec128<int32_t> Compress(Vec128<int32_t> values, Mask128<int32_t> mask) {
    return {wasm_i8x16_swizzle(values.raw, wasm_v128_load(&bytes_of_masks[wasm_i32x4_bitmask(mask.raw)]))};
}

}  // namespace hwy::N_WASM

#endif
