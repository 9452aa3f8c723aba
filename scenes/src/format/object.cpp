#include "format/object.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "format/keyframes.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

glm::dvec3 as_scale(const Value& value) {
    if (value.is_number()) return glm::dvec3(value.number());
    return value.items().size() == 2 ? glm::dvec3(value.vec2(), 1) : value.vec3();
}

}  // namespace

glm::dvec2 unit_circle(double degrees) {
    const double angle = std::remainder(degrees, 360);
    if (std::abs(angle) == 90) return {0, angle / 90};
    if (std::abs(angle) == 180) return {-1, 0};
    const double radians = angle * (std::numbers::pi / 180);
    return {std::cos(radians), std::sin(radians)};
}

glm::dmat4 rotation(const glm::dvec3& axis, double degrees) {
    const glm::dvec2 turn = unit_circle(degrees);
    glm::dmat4 result(1);
    for (int i = 0; i < 3; ++i) {
        const glm::dvec3 unit(result[i]);
        const glm::dvec3 along = axis * axis[i];
        result[i] = glm::dvec4(along + (unit - along) * turn.x + glm::cross(axis, unit) * turn.y, 0);
    }
    return result;
}

glm::dmat4 rotation(const glm::dvec3& degrees) {
    return rotation({0, 0, 1}, degrees.z) * rotation({0, 1, 0}, degrees.y) * rotation({1, 0, 0}, degrees.x);
}

glm::dmat4 translation(const glm::dvec3& offset) {
    glm::dmat4 result(1);
    result[3] = glm::dvec4(offset, 1);
    return result;
}

Transform read_transform(const Table& table, double duration, bool use_matrix) {
    const auto scale = read_animated(table, "scale", glm::dvec3(1), duration, as_scale);
    const auto rotate = read_animated(table, "rotate", glm::dvec3(0), duration, as_vec3);
    const auto translate = read_animated(table, "translate", glm::dvec3(0), duration, as_position);
    const auto matrix = use_matrix ? read_animated(table, "matrix", glm::dmat4(1), duration, as_matrix)
                                   : Transform(glm::dmat4(1));
    glm::dvec3 spin(0);
    if (const std::optional<Value> value = table.find("spin")) {
        spin = value->is_number() ? glm::dvec3(0, value->number(), 0) : value->vec3();
    }
    const double orbit = table.number("orbit", 0);

    const auto at = [=](double time) {
        glm::dmat4 turned = rotation(spin * time) * rotation(rotate.at(time));
        const glm::dvec3 factors = scale.at(time);
        for (int i = 0; i < 3; ++i) turned[i] *= factors[i];
        return matrix.at(time) * rotation({0, 1, 0}, orbit * time) * translation(translate.at(time)) * turned;
    };
    const bool moves = scale.moves() || rotate.moves() || translate.moves() || matrix.moves() ||
                       spin != glm::dvec3(0) || orbit != 0;
    return moves ? Transform(at) : Transform(at(0));
}

Stroke read_stroke(const Table& table) {
    Stroke stroke;
    if (const std::optional<Value> width = table.find("width")) {
        stroke.width = std::min(width->positive(), width->number(0, max_stroke_width));
    }
    stroke.antialias = table.boolean("antialias", false);
    return stroke;
}

}  // namespace frusta::scenes
