#include "engine/fixtures.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

namespace frusta::testing {

Scene flat_scene(Size size) {
    return {.size = size, .camera = Camera{.projection = Projection::none}};
}

MeshData soup(const std::vector<glm::dvec4>& positions, const std::vector<Color>& colors) {
    MeshData mesh{.positions = positions, .colors = colors};
    for (std::uint32_t i = 0; i + 2 < positions.size(); i += 3) mesh.triangles.emplace_back(i, i + 1, i + 2);
    return mesh;
}

void add_unlit(Scene& scene, const MeshData& mesh, Color color) {
    scene.meshes.push_back({Mesh(mesh), {.color = color, .shading = Shading::unlit}});
}

void add_segments(Scene& scene, const std::vector<glm::dvec4>& positions, Stroke stroke, Color color) {
    LineData lines{.positions = positions};
    for (std::uint32_t i = 0; i + 1 < positions.size(); i += 2) lines.segments.emplace_back(i, i + 1);
    scene.lines.push_back({LineSet(lines), color, stroke});
}

MeshData ball(int rings, int sectors) {
    MeshData mesh;
    for (int ring = 0; ring <= rings; ++ring) {
        for (int sector = 0; sector <= sectors; ++sector) {
            // The seam and the poles repeat their positions exactly, so the surface is closed.
            const double down = std::numbers::pi * ring / rings,
                         round = 2 * std::numbers::pi * (sector % sectors) / sectors;
            const double radius = ring % rings == 0 ? 0 : std::sin(down);
            mesh.positions.emplace_back(radius * std::sin(round), std::cos(down), radius * std::cos(round),
                                        1);
            mesh.normals.emplace_back(mesh.positions.back());
            mesh.uvs.emplace_back(4.0 * sector / sectors, 2.0 * ring / rings);
            if (ring == 0 || sector == 0) continue;
            const auto here = static_cast<std::uint32_t>(mesh.positions.size() - 1),
                       above = here - sectors - 1;
            if (ring < rings) mesh.triangles.emplace_back(above - 1, here - 1, here);
            if (ring > 1) mesh.triangles.emplace_back(above - 1, here, above);
        }
    }
    return mesh;
}

MeshData sheet(int cells, double z) {
    MeshData mesh;
    for (int row = 0; row <= cells; ++row) {
        for (int column = 0; column <= cells; ++column) {
            const glm::dvec2 uv = glm::dvec2(column, row) / static_cast<double>(cells);
            const auto here = static_cast<std::uint32_t>(mesh.positions.size()), below = here - cells - 1;
            mesh.positions.emplace_back(2.0 * uv - 1.0, z, 1);
            mesh.uvs.emplace_back(uv);
            if (row > 0 && column > 0)
                mesh.triangles.insert(mesh.triangles.end(),
                                      {{here, here - 1, below - 1}, {here, below - 1, below}});
        }
    }
    return mesh;
}

MeshData tilted_fan(double radius) {
    constexpr std::uint32_t blades = 240;
    MeshData fan{.positions = {{0.0137, -0.0291, fan_depth(0.0137, -0.0291), 1}}};
    for (std::uint32_t i = 0; i < blades; ++i) {
        const double angle = 2 * std::numbers::pi * i / blades;
        const double x = radius * std::cos(angle), y = radius * std::sin(angle);
        fan.positions.emplace_back(x, y, fan_depth(x, y), 1);
        fan.triangles.emplace_back(0, i + 1, (i + 1) % blades + 1);
    }
    return fan;
}

double fan_depth(double x, double y) {
    return 0.1 + 0.9 * x + 0.6 * y;
}

Image noise(Size size, Dice& dice) {
    Image picture(size);
    for (Color& texel : picture.pixels()) texel = dice.color();
    return picture;
}

glm::dvec4 any_point(Dice& dice, double reach) {
    glm::dvec4 point;
    for (int i = 0; i < 4; ++i) point[i] = static_cast<float>(dice.between(-reach, reach));
    return point;
}

glm::dvec3 any_direction(Dice& dice) {
    const double y = dice.between(-1, 1), angle = dice.between(0, 2 * std::numbers::pi),
                 radius = std::sqrt(1 - y * y);
    return {radius * std::cos(angle), y, radius * std::sin(angle)};
}

std::vector<Simd> simd_levels() {
    std::vector<Simd> levels{Simd::scalar, Simd::sse4, Simd::avx2, Simd::avx512, Simd::neon};
    std::erase_if(levels, [](Simd level) { return !is_available(level); });
    return levels;
}

std::vector<std::string> sound_clippers(Primitive primitive) {
    std::vector<std::string> names;
    const Registry registry;
    for (const ClipperInfo& clipper : registry.clippers()) {
        if (clipper.serves(primitive) && clipper.promise != Promise::none) names.push_back(clipper.name);
    }
    return names;
}

double distance_to_segment(glm::dvec2 a, glm::dvec2 b, glm::dvec2 point) {
    const double t = a == b ? 0 : std::clamp(glm::dot(point - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0);
    return glm::distance(point, a + t * (b - a));
}

int count_pixels(const Image& image, Color color) {
    return static_cast<int>(std::count(image.pixels().begin(), image.pixels().end(), color));
}

int miscovered(const Probe& probe) {
    int count = 0;
    const std::uint16_t* hits = probe.hits.pixels().data();
    for (std::size_t i = 0, end = probe.hits.size().area(); i < end; ++i) count += hits[i] != 1 ? 1 : 0;
    return count;
}

}  // namespace frusta::testing
