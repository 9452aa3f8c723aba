// Views in which clippers have something to get wrong.
#pragma once

#include <cstdint>
#include <frusta/engine/renderer.hpp>
#include <vector>

namespace frusta::compare {

/// Perspective cameras that cut into the scene as the view draws it. Throws Error if it has nothing finite.
[[nodiscard]] std::vector<Camera> hunting_cameras(const Scene& scene, const View& view, int count,
                                                  std::uint32_t seed = 1);

}  // namespace frusta::compare
