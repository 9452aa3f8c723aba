#pragma once

#include <cstdint>
#include <string_view>

namespace frusta {

/// The instruction set of the kernels. Every level draws the same image, bit for bit.
enum class Simd : std::uint8_t { automatic, avx512, avx2, sse4, scalar, neon, wasm };

/// "auto", "avx512", "avx2", "sse4", "scalar", "neon" or "wasm".
[[nodiscard]] std::string_view name_of(Simd level);

/// Whether this processor and this build can run the level.
[[nodiscard]] bool is_available(Simd level);

/// The level that `automatic` stands for here.
[[nodiscard]] Simd best_simd();

}  // namespace frusta
