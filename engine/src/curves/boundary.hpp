#pragma once

#include <array>
#include <frusta/clip/primitives.hpp>

namespace frusta::engine {

/// Left, right, bottom, top, near and far. A point is visible if none is negative, or if none is positive.
inline std::array<double, 6> frustum_boundaries(const ClipPoint& p) {
    return {p.w + p.x, p.w - p.x, p.w + p.y, p.w - p.y, p.w + p.z, p.w - p.z};
}

}  // namespace frusta::engine
