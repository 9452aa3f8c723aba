// [[patch]]
#include <algorithm>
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

void read_patch(const Table& table, SceneFile& file) {
    table.allow({"points weights steps negative_color", mesh_keys, transform_keys, stroke_keys});
    Patch patch{read_control_net(table)};
    if (const std::optional<Value> steps = table.find("steps")) {
        const std::vector<Value> each = steps->is_array() ? steps->items(2, 2) : std::vector{*steps, *steps};
        patch.u_steps = each[0].integer(1, max_patch_steps);
        patch.v_steps = each[1].integer(1, max_patch_steps);
    }
    charge(table.value(), file.loading.generated, patch.u_steps, std::size_t{2} * patch.v_steps);
    MeshData data = table.at("points").blame([&] { return tessellate(patch); });
    const auto is_negative = [](const glm::dvec4& position) { return std::signbit(position.w); };
    if (std::any_of(data.positions.begin(), data.positions.end(), is_negative)) file.loading.unbounded = true;

    const std::optional<Value> negative = table.find("negative_color");
    if (negative) {
        const std::array colors{table.color("color", rgb(0xffffff)), negative->color()};
        for (const glm::dvec4& position : data.positions)
            data.colors.push_back(colors[is_negative(position) ? 1 : 0]);
    }
    std::vector<MeshObject>& meshes = file.scene.meshes;
    const std::size_t first = meshes.size();
    add_mesh(table, std::move(data), file);
    // Both colours are in the vertices, so `color` must not multiply them again.
    for (std::size_t i = first; negative && i < meshes.size(); ++i) meshes[i].material.color = rgb(0xffffff);
}

}  // namespace frusta::scenes
