// A heightfield whose opposite edges match, so that copies of it tile.
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "geometry/colors.hpp"
#include "geometry/noise.hpp"
#include "shapes/shapes.hpp"

namespace frusta::scenes {
namespace {

/// Heights from 0 to 1.
Grid<double> terrain_heights(const Table& table, glm::ivec2 cells) {
    const Noise noise{read_seed(table), read_counts(table, "hills", {4, 4}, 1, 256),
                      table.integer("octaves", 5, 1, 10), table.number("roughness", 0.5, 0, 1),
                      table.number("ridges", 0.3, 0, 1)};
    const double valley = table.number("valley", 0, 0, 1);
    Grid<double> heights({cells.x, cells.y});
    for (int y = 0; y < cells.y; ++y) {
        for (int x = 0; x < cells.x; ++x) heights.at(x, y) = noise.at(glm::dvec2(x, y) / glm::dvec2(cells));
    }
    const auto extremes = std::minmax_element(heights.pixels().begin(), heights.pixels().end());
    const double low = *extremes.first;
    const double range = std::max(*extremes.second - low, 1e-9);
    for (int y = 0; y < cells.y; ++y) {
        for (int x = 0; x < cells.x; ++x) {
            const double bank =
                valley > 0 ? glm::smoothstep(0.0, valley, std::abs(2.0 * x / cells.x - 1)) : 1;
            heights.at(x, y) = (heights.at(x, y) - low) / range * glm::mix(0.15, 1.0, bank);
        }
    }
    return heights;
}

}  // namespace

Surface make_terrain(const Table& table, Loading& loading) {
    const glm::ivec2 cells =
        charge_cells(table, loading, read_counts(table, "segments", {128, 128}, 1, max_segments));
    const glm::dvec2 size = read_size2(table, "size", glm::dvec2(100));
    if (size.x * size.y == 0) table.at("size").fail("must be greater than 0");
    const double height = table.positive("height", size.x / 7);
    const double water = table.number("water", 0, 0, 0.99);
    const Color water_color = table.color("water_color", rgb(0x2f5f8a));
    const Color cliff_color = table.color("cliff_color", rgb(0x6b6058));
    const std::vector<Color> colors = read_colors(
        table, "colors",
        {rgb(0xb8a878), rgb(0x5f8a3c), rgb(0x3f6a34), rgb(0x6f6a48), rgb(0x8a8078), rgb(0xf4f4f8)});
    const Grid<double> heights = terrain_heights(table, cells);
    const auto level = [&](int x, int y) {
        return std::max(water, heights.at((x + cells.x) % cells.x, (y + cells.y) % cells.y));
    };

    Surface surface;
    surface.add_grid(cells, [&](int x, int y) {
        const glm::dvec2 slope =
            glm::dvec2(level(x + 1, y) - level(x - 1, y), level(x, y + 1) - level(x, y - 1)) * (height / 2) *
            glm::dvec2(cells) / size;
        const double above_water = (level(x, y) - water) / (1 - water);
        const Color land = blend(gradient_at(colors, above_water), cliff_color,
                                 glm::smoothstep(0.6, 1.3, glm::length(slope)));
        surface.vertices.colors.push_back(water > 0 && above_water == 0 ? water_color : land);
        surface.vertices.normals.emplace_back(glm::normalize(glm::dvec3(-slope.x, 1, slope.y)));
        const glm::dvec2 uv = glm::dvec2(x, y) / glm::dvec2(cells);
        return SurfacePoint{{(uv.x - 0.5) * size.x, level(x, y) * height, (0.5 - uv.y) * size.y}, uv};
    });
    return surface;
}

}  // namespace frusta::scenes
