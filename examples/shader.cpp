// A flag that a vertex shader waves and a fragment shader paints. Writes shader.png to the current folder.
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/image_file.hpp>
#include <frusta/engine/renderer.hpp>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <iostream>

namespace {

/// A sheet of 3 by 2 units. It is made once, and never changes.
frusta::Mesh cloth() {
    constexpr std::uint32_t columns = 60, rows = 40;
    frusta::MeshData data;
    for (std::uint32_t i = 0; i < (columns + 1) * (rows + 1); ++i) {
        const std::uint32_t column = i % (columns + 1), row = i / (columns + 1);
        const glm::vec2 uv = glm::vec2(column, row) / glm::vec2(columns, rows);
        data.uvs.push_back(uv);
        data.positions.emplace_back(3 * uv.x - 1.5, 2 * uv.y - 1, 0, 1);
        if (column == 0 || row == 0) continue;
        data.triangles.emplace_back(i, i - 1, i - columns - 2);
        data.triangles.emplace_back(i, i - columns - 2, i - columns - 1);
    }
    return frusta::Mesh(data);
}

/// Waves run along the cloth, and grow with the distance from the pole.
void wave(std::span<frusta::Vertex> vertices, double time) {
    for (frusta::Vertex& vertex : vertices) {
        const double phase = 4 * vertex.position.x + 1.5 * vertex.position.y - 5 * time;
        const double height = 0.22 * vertex.uv.x;
        vertex.position.z = height * std::sin(phase);
        vertex.normal = {-4 * height * std::cos(phase), -1.5 * height * std::cos(phase), 1};
    }
}

/// Rings that spread from the middle. The colour arrives lit, so multiplying it keeps the folds.
void paint(std::span<frusta::Fragment> fragments, double time) {
    const glm::vec4 teal(0.1, 0.7, 0.65, 1), cream(1, 0.95, 0.8, 1);
    for (frusta::Fragment& fragment : fragments) {
        const float radius = glm::length((fragment.uv - 0.5F) * glm::vec2(3, 2));
        const auto ripple = static_cast<float>(std::sin(18 * radius - 4 * time));
        fragment.color *= glm::mix(teal, cream, glm::smoothstep(0.2F, 0.5F, ripple));
    }
}

}  // namespace

int main() try {
    frusta::Scene scene{.size = {640, 400}, .background = frusta::rgb(0x14141f)};
    scene.camera = frusta::Camera{.eye = {1.2, 0.5, 4}, .fov = 38};
    scene.meshes.push_back({cloth(), {.vertex_shader = wave, .fragment_shader = paint}});

    frusta::Renderer renderer;
    frusta::write_image(renderer.render(scene, {.time = 1}), "shader.png");
} catch (const frusta::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
