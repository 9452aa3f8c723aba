// [[patch]]
#include <cmath>
#include <frusta/engine/patch.hpp>

#include "curves/curve_keys.hpp"
#include "format/object.hpp"

namespace frusta::scenes {
namespace {

std::vector<std::vector<glm::dvec4>> read_control_net(const Table& table) {
    std::vector<std::vector<glm::dvec4>> rows;
    for (const Value& row : table.at("points").items()) rows.push_back(row.points());
    if (const std::optional<Value> value = table.find("weights")) {
        const std::vector<Value> weight_rows = value->items(rows.size(), rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::vector<Value> weights = weights_for(weight_rows[i], rows[i].size());
            for (std::size_t j = 0; j < weights.size(); ++j) rows[i][j] *= weights[j].number();
        }
    }
    return rows;
}

}  // namespace

void read_patch(const Table& table, Scene& scene) {
    table.allow({"points weights steps color negative_color shading cull draw", transform_keys, stroke_keys});
    Patch patch{read_control_net(table)};
    if (const std::optional<Value> steps = table.find("steps")) {
        const std::vector<Value> each = steps->is_array() ? steps->items(2, 2) : std::vector{*steps, *steps};
        patch.u_steps = each[0].integer(1, max_patch_steps);
        patch.v_steps = each[1].integer(1, max_patch_steps);
    }
    MeshData data = table.at("points").blame([&] { return tessellate(patch); });

    Material material;
    material.color = table.color("color", material.color);
    material.shading = table.choice("shading", "unlit flat gouraud phong", material.shading);
    material.cull = table.choice("cull", "none back front", material.cull);
    material.draw = table.choice("draw", "fill wireframe outline points hidden-line", material.draw);
    material.stroke = read_stroke(table);
    if (const std::optional<Value> value = table.find("negative_color")) {
        const Color negative = value->color();
        for (const glm::dvec4& position : data.positions) {
            data.colors.push_back(std::signbit(position.w) ? negative : material.color);
        }
        material.color = rgb(0xffffff);
    }
    scene.meshes.push_back({Mesh(data), material, read_transform(table, scene.duration)});
}

}  // namespace frusta::scenes
