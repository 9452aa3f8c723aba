// What gives a filled primitive its colours.
#pragma once

#include <array>
#include <cstdint>
#include <frusta/raster/texture.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "raster/triangle_list.hpp"
#include "raster/viewport.hpp"

namespace frusta::raster {

/// Directional lights in eye space. Colours are factors: 1 leaves a surface's colour as it is.
struct Lighting {
    struct Lamp {
        glm::vec3 direction;  ///< a unit vector toward the light
        glm::vec3 color;
    };

    glm::vec3 ambient{0};
    std::array<Lamp, 8> lamps{};
    int lamp_count = 0;

    /// The way to the eye from pixel (x, y) is (x, y) * to_eye_step + to_eye_origin, with z = 1.
    glm::vec2 to_eye_step{0};
    glm::vec2 to_eye_origin{0};
};

/// The state of one draw.
struct Surface {
    const Texture* texture = nullptr;
    Filter filter = Filter::nearest;
    bool mipmaps = false;
    const Lighting* lighting = nullptr;  ///< for lighting at each pixel
    float affine = 0;                    ///< 0 for perspective-correct attributes, 1 for linear on the screen
    bool yields_to_lines = false;  ///< pushed back by a pixel's worth of depth, so that its own edges show
};

/// The values that vary over a triangle. Colours run from 0 to 255, and normals are in eye space.
namespace attribute {
enum Index : std::uint8_t { red, green, blue, u, v, normal_x, normal_y, normal_z, count };
}
using Attributes = std::array<float, attribute::count>;

/// Three fields of ten bits, red lowest, in quarters of a colour step.
using VertexColor = std::int32_t;
inline constexpr int vertex_color_bits = 10;
inline constexpr float vertex_color_step = 0.25F;

struct ScreenVertices {
    PerVertex<std::int32_t> x, y;
    PerVertex<float> depth, inverse_w;

    [[nodiscard]] ScreenPoint at(int index) const {
        return {x[index], y[index], depth[index], inverse_w[index]};
    }
};

/// The attributes of a cluster. Arrays for vertices can be read to their full length, cluster_vertices.
struct ClusterAttributes {
    const Surface* surface = nullptr;
    std::array<const VertexColor*, 2> colors{};  ///< of the front and of the back
    bool flat = false;                           ///< colours go by triangle number, not by vertex
    std::array<const float*, 2> uv{};            ///< if the surface has a texture
    std::array<const float*, 3> normal{};        ///< if the surface is lit at each pixel

    [[nodiscard]] Attributes at(TriangleCode code, int corner, bool back) const {
        const int vertex = corner_of(code, corner);
        const VertexColor color = colors[back ? 1 : 0][flat ? number_of(code) : vertex];
        Attributes values{};
        for (int i = 0; i < 3; ++i) {
            values[attribute::red + i] =
                static_cast<float>(color >> i * vertex_color_bits & 1023) * vertex_color_step;
        }
        if (surface->texture != nullptr) {
            for (int i = 0; i < 2; ++i) values[attribute::u + i] = uv[i][vertex];
        }
        if (surface->lighting != nullptr) {
            for (int i = 0; i < 3; ++i)
                values[attribute::normal_x + i] = back ? -normal[i][vertex] : normal[i][vertex];
        }
        return values;
    }
};

}  // namespace frusta::raster
