#include "format/object.hpp"

#include "format/keyframes.hpp"
#include "geometry/motion.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

glm::dvec3 as_scale(const Value& value) {
    if (value.is_number()) return glm::dvec3(value.number());
    return value.items().size() == 2 ? glm::dvec3(value.vec2(), 1) : value.vec3();
}

}  // namespace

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
        static_cast<void>(width->positive());
        stroke.width = width->number(0, max_stroke_width);
    }
    stroke.antialias = table.boolean("antialias", false);
    return stroke;
}

void read_blending(const Table& table, double duration, Blend& blend, Animated<double>& opacity) {
    blend = table.choice("blend", "none alpha add subtract multiply", Blend::none);
    opacity = read_animated<double>(table, "opacity", 1, duration,
                                    [](const Value& value) { return value.number(0, 1); });
}

glm::dvec2 read_anchor(const Table& table) {
    return table.has("anchor") ? table.at("anchor").vec2() : glm::dvec2(0.5);
}

Animated<glm::dvec3> read_moving_position(const Table& table, double duration) {
    auto position = read_animated(table.at("position"), duration, as_position);
    const double orbit = table.number("orbit", 0);
    if (orbit == 0) return position;
    return [position, orbit](double time) {
        return glm::dvec3(rotation({0, 1, 0}, orbit * time) * glm::dvec4(position.at(time), 1));
    };
}

void warn_of_idle_keys(const Table& table, std::string_view keys, std::string_view reason, Loading& loading) {
    for (const std::string& key : words_of(keys)) {
        if (table.has(key)) loading.warn(table.at(key).place() + ": has no effect " + std::string(reason));
    }
}

}  // namespace frusta::scenes
