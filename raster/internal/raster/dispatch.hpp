// Which Highway targets are built, and how a kernel is picked for a Simd level. Include it before Highway.
#pragma once

#include <frusta/raster/simd.hpp>

// The kernels keep vectors in structs, which the scalable instruction sets forbid. SSSE3 would add little.
#define HWY_DISABLED_TARGETS \
    (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// The portable target is to be one lane wide with every compiler, not four emulated ones.
#define HWY_BROKEN_EMU128 1

/// The address of `name` as compiled for a level that is available. Unlike Highway's own dispatch this keeps
/// no global state, so renderers at different levels can run side by side.
#define FRUSTA_AT_LEVEL(level, name)                                                    \
    ::frusta::raster::at_level(level, HWY_CHOOSE_FALLBACK(name), HWY_CHOOSE_SSE4(name), \
                               HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name))

namespace frusta::raster {

template <class Pointer, class Sse4, class Avx2, class Avx512>
Pointer at_level(Simd level, Pointer portable, Sse4 sse4, Avx2 avx2, Avx512 avx512) {
    Pointer chosen = nullptr;
    if (level == Simd::sse4) chosen = sse4;
    if (level == Simd::avx2) chosen = avx2;
    if (level == Simd::avx512) chosen = avx512;
    return chosen != nullptr ? chosen : portable;
}

}  // namespace frusta::raster
