// From a shader's stack of stages to materials that draw nearly the same in one pass.
#pragma once

#include <vector>

#include "levels/pictures.hpp"
#include "levels/shader.hpp"

namespace frusta::scenes::levels {

enum class LightSource : std::uint8_t {
    none,
    vertices,
    lightmap,  ///< or the vertices, on a face that has none
};

struct Coat {
    Material material;
    LightSource lighting = LightSource::none;
    glm::vec2 uv_scale{1};
    bool has_vertex_alpha = false;
    float gain = 1;  ///< that its image was brightened by, and its light must be dimmed by
};

/// One, as a rule. What a lamp glows with, and ground that fades into other ground, each take another.
[[nodiscard]] std::vector<Coat> coats_of(const Shader& shader, Pictures& pictures, Loading& loading);

}  // namespace frusta::scenes::levels
