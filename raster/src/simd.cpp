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
        case Simd::automatic: break;
    }
    return "auto";
}

bool is_available(Simd level) {
    const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
    switch (level) {
        case Simd::avx512: return (targets & HWY_AVX3) != 0;
        case Simd::avx2: return (targets & HWY_AVX2) != 0;
        case Simd::sse4: return (targets & HWY_SSE4) != 0;
        default: return true;
    }
}

Simd best_simd() {
    for (const Simd level : {Simd::avx512, Simd::avx2, Simd::sse4}) {
        if (is_available(level)) return level;
    }
    return Simd::scalar;
}

}  // namespace frusta
