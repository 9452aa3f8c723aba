#pragma once

#include <cstdint>

namespace frusta {

/// How a surface's colour S, of opacity a, meets the colour D that is there. The formulas work on the stored
/// 8-bit values, and clamp.
enum class Blend : std::uint8_t {
    none,      ///< S; the surface is opaque
    alpha,     ///< aS + (1 - a)D
    add,       ///< D + aS
    subtract,  ///< D - aS
    multiply,  ///< D(aS/255 + 1 - a)
};

}  // namespace frusta
