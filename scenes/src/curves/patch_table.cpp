// [[patch]]
#include <algorithm>
#include <cmath>
#include <frusta/engine/patch.hpp>

#include "curves/curve_keys.hpp"
#include "format/object.hpp"
#include "format/values.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

constexpr int steps_a_span = 8;

std::vector<std::vector<glm::dvec4>> read_control_net(const Table& table) {
    std::vector<std::vector<glm::dvec4>> rows;
    for (const Value& row : table.at("points").items()) {
        rows.emplace_back();
        for (const Value& point : row.items()) rows.back().push_back(read_expression_point(point));
    }
    if (const std::optional<Value> value = table.find("weights")) {
        const std::vector<Value> weight_rows = value->items(rows.size(), rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::vector<Value> weights = weights_for(weight_rows[i], rows[i].size());
            for (std::size_t j = 0; j < weights.size(); ++j) rows[i][j] *= as_expression(weights[j]);
        }
    }
    return rows;
}

Patch read_patch_keys(const Table& table) {
    Patch patch{read_control_net(table)};
    if (table.has("degree") || table.has("knots")) {
        const glm::ivec2 degrees = read_counts(table.at("degree"), 1, max_patch_degree);
        const auto steps_for = [&](std::size_t points, int degree) {
            return std::clamp(steps_a_span * (static_cast<int>(points) - degree), patch.u_steps,
                              max_patch_steps);
        };
        patch = {patch.points, steps_for(patch.points.empty() ? 0 : patch.points[0].size(), degrees.x),
                 steps_for(patch.points.size(), degrees.y), degrees.x, degrees.y};
    }
    if (const std::optional<Value> knots = table.find("knots")) {
        const bool for_each = knots->items(2, max_scene_values)[0].is_array();
        const std::vector<Value> each = for_each ? knots->items(2, 2) : std::vector{*knots, *knots};
        patch.u_knots = read_expressions(each[0]);
        patch.v_knots = read_expressions(each[1]);
    }
    const glm::ivec2 steps = read_counts(table, "steps", {patch.u_steps, patch.v_steps}, 1, max_patch_steps);
    patch.u_steps = steps.x;
    patch.v_steps = steps.y;
    return patch;
}

}  // namespace

void read_patch(const Table& table, SceneFile& file) {
    table.allow({"points weights degree knots steps negative_color", mesh_keys, transform_keys, stroke_keys});
    const Patch patch = read_patch_keys(table);
    MeshData data = table.find("knots").value_or(table.at("points")).blame([&] { return tessellate(patch); });
    charge(table.value(), file.loading.generated, std::max(data.triangles.size(), data.edges.size() / 2));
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
