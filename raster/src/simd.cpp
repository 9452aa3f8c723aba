#include "raster/dispatch.hpp"
// Highway reads the settings of dispatch.hpp.
#include <hwy/targets.h>

namespace frusta {

std::string_view name_of(Simd level) {
    switch (level) {
        case Simd::avx512: return "avx512";
        case Simd::avx2: return "avx2";
        case Simd::sse4: return "sse4";
        case Simd::scalar: return "scalar";
        case Simd::neon: return "neon";
        case Simd::wasm: return "wasm";
        case Simd::automatic: break;
    }
    return "auto";
}

bool is_available(Simd level) {
    // Highway reports NEON only beside AES, which a Raspberry Pi 4 lacks.
    const std::int64_t targets = (HWY_SUPPORTED_TARGETS | HWY_BASELINE_NEON | HWY_SCALAR) & HWY_TARGETS;
    switch (level) {
        case Simd::avx512: return (targets & HWY_AVX3) != 0;
        case Simd::avx2: return (targets & HWY_AVX2) != 0;
        case Simd::sse4: return (targets & HWY_SSE4) != 0;
        case Simd::scalar: return (targets & HWY_SCALAR) != 0;
        case Simd::neon: return (targets & HWY_NEON) != 0;
        case Simd::wasm: return (targets & HWY_WASM) != 0;
        case Simd::automatic: return true;
    }
    return false;
}

Simd best_simd() {
    for (const Simd level : {Simd::avx512, Simd::avx2, Simd::sse4, Simd::neon, Simd::wasm}) {
        if (is_available(level)) return level;
    }
    return Simd::scalar;
}

}  // namespace frusta
