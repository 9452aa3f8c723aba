// Blinn and Newell, "Clipping Using Homogeneous Coordinates", 1978, section 7: an algorithm that knows only
// the region w > 0 reaches the other one by clipping the primitive with all four coordinates negated.
#pragma once

#include <frusta/clip/spec.hpp>

namespace frusta::clip {

struct Regions {
    bool direct;    ///< clip the primitive as it is
    bool mirrored;  ///< clip its negation, and negate the pieces
};

/// The regions to clip a primitive in, given whether any of its w is above zero, and any below.
[[nodiscard]] constexpr Regions regions_to_clip(NegativeW mode, bool any_positive, bool any_negative) {
    switch (mode) {
        case NegativeW::mirror: return {any_positive, any_negative};
        case NegativeW::twice: return {true, true};
        case NegativeW::off: break;
    }
    return {true, false};
}

}  // namespace frusta::clip
