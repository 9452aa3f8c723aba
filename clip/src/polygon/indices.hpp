#pragma once

#include <cstdint>
#include <frusta/clip/primitives.hpp>

namespace frusta::clip::polygon {

/// The index of no vertex, edge or corner.
inline constexpr std::uint32_t none = ~std::uint32_t{0};

[[nodiscard]] inline std::uint32_t next_in(const Ring& ring, std::uint32_t vertex) {
    return vertex + 1 < ring.first + ring.count ? vertex + 1 : ring.first;
}

}  // namespace frusta::clip::polygon
