#include "shapes/shapes.hpp"

#include <array>
#include <glm/geometric.hpp>

namespace frusta::scenes {
namespace {

constexpr double all_smooth = 180;

constexpr std::array all_shapes = {
    Shape{"box", "size segments", make_box},
    Shape{"cube", "size segments", make_box},
    Shape{"plane", "size segments", make_plane},
    Shape{"sphere", "radius segments", make_sphere, all_smooth},
    Shape{"icosphere", "radius subdivisions", make_icosphere, all_smooth},
    Shape{"cylinder", "radius top_radius height segments caps", make_cylinder},
    Shape{"cone", "radius height segments caps", make_cone},
    Shape{"torus", "radius tube segments", make_torus, all_smooth},
    Shape{"knot", "radius tube winds segments", make_knot, all_smooth},
    Shape{"lathe", "profile segments", make_lathe},
    Shape{"extrude", "profile depth", make_extrusion},
    Shape{"tunnel", "path closed profile open cell", make_tunnel},
    Shape{"terrain",
          "size height segments seed hills octaves roughness ridges valley water water_color cliff_color "
          "colors",
          make_terrain},
    Shape{"city", "size blocks street heights seed colors", make_city},
};

}  // namespace

const Shape& find_shape(const Value& name) {
    return name.choice_among(all_shapes);
}

glm::ivec2 charge_cells(const Table& table, Loading& loading, glm::ivec2 cells) {
    charge(table.find("segments").value_or(table.at("shape")), loading.generated, cells.x,
           std::size_t{2} * cells.y);
    return cells;
}

std::vector<double> distances_along(std::span<const glm::dvec2> points) {
    std::vector<double> distances(points.size());
    for (std::size_t i = 1; i < points.size(); ++i) {
        distances[i] = distances[i - 1] + glm::distance(points[i - 1], points[i]);
    }
    return distances;
}

void make_counter_clockwise(std::vector<glm::dvec2>& outline) {
    double area = 0;
    glm::dvec2 previous = outline.back();
    for (const glm::dvec2& point : outline) {
        area += (previous.x - point.x) * (previous.y + point.y);
        previous = point;
    }
    if (area < 0) std::reverse(outline.begin(), outline.end());
}

}  // namespace frusta::scenes
