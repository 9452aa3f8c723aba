#pragma once

#include <functional>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <span>

namespace frusta {

/// One pixel of a surface.
struct Fragment {
    glm::ivec2 pixel;    ///< from the top left of the picture as it is drawn
    float depth;         ///< 0 at the near plane, 1 at the far plane
    glm::vec3 position;  ///< in the world
    glm::vec3 normal;    ///< in the world: a unit vector, on the side that is seen
    glm::vec2 uv;
    /// Red, green, blue and alpha, from 0 to 1. It arrives as the material would show it, and is all that a
    /// shader may change. Alpha counts only if the material blends.
    glm::vec4 color;
};

/// Colours a batch of visible fragments. It is called from several threads at once, and how fragments fall
/// into batches varies, so it must depend on the fragment and the time alone.
using FragmentShader = std::function<void(std::span<Fragment> fragments, double time)>;

}  // namespace frusta
