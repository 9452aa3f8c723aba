// Which Highway targets are built, and how a kernel is picked for a Simd level. Include it before Highway.
#pragma once

#include <array>
#include <frusta/raster/simd.hpp>
#include <stdexcept>
#include <string>

// The kernels keep vectors in structs, which the scalable instruction sets forbid. SSSE3 would add little.
#define HWY_DISABLED_TARGETS \
    (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// The portable target is to be one lane wide with every compiler, not four emulated ones.
#define HWY_BROKEN_EMU128 1

// Highway would leave out the targets below the compiler's baseline, which on ARM is NEON.
#define HWY_COMPILE_ALL_ATTAINABLE

// Every 64-bit ARM has NEON. Were Highway to look for it at run time, it would demand AES as well.
#ifdef __aarch64__
#define TOOLCHAIN_MISS_SYS_AUXV_H
#endif

#include <hwy/detect_targets.h>

// HWY_CHOOSE_FALLBACK would stand another target in for this one.
#if HWY_TARGETS & HWY_SCALAR
#define FRUSTA_CHOOSE_SCALAR(name) &N_SCALAR::name
#else
#define FRUSTA_CHOOSE_SCALAR(name) nullptr
#endif

/// The address of `name` as compiled for a level; throws if it was not. Unlike Highway's own dispatch this
/// keeps no global state, so renderers at different levels can run side by side.
#define FRUSTA_AT_LEVEL(level, name)                                                 \
    ::frusta::raster::at_level<decltype(&HWY_STATIC_DISPATCH(name))>(                \
        level, {HWY_CHOOSE_AVX3(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_SSE4(name), \
                FRUSTA_CHOOSE_SCALAR(name), HWY_CHOOSE_NEON(name), HWY_CHOOSE_WASM(name)})

namespace frusta::raster {

/// `compiled` is in the order of Simd, from avx512 on.
template <class Pointer>
Pointer at_level(Simd level, const std::array<Pointer, 6>& compiled) {
    const std::size_t index = static_cast<std::size_t>(level) - static_cast<std::size_t>(Simd::avx512);
    if (index < compiled.size() && compiled[index] != nullptr) return compiled[index];
    throw std::invalid_argument("this build has no kernels for " + std::string(name_of(level)));
}

}  // namespace frusta::raster
