#include "format/values.hpp"

#include <limits>

#include "geometry/motion.hpp"

namespace frusta::scenes {
namespace {

template <class Vector, class Read>
Vector read_per_axis(const Value& value, Read read) {
    if (!value.is_array()) return Vector(read(value));
    const std::vector<Value> items = value.items(Vector::length(), Vector::length());
    Vector result;
    for (int i = 0; i < Vector::length(); ++i) result[i] = read(items[i]);
    return result;
}

double as_extent(const Value& value) {
    if (value.number() < 0) value.fail("must not be negative");
    return value.number();
}

std::vector<glm::dvec4> make_outline(const Table& table, Loading& loading) {
    table.allow({"sides star gear radius inner center angle"});
    const std::string_view kind = table.one_of("sides star gear");
    if (kind.empty()) table.fail("needs 'sides', 'star' or 'gear'");
    const int per_tip = kind == "sides" ? 1 : kind == "star" ? 2 : 4;
    const int count = per_tip * table.at(kind).integer(kind == "star" ? 2 : 3, max_outline_corners / per_tip);
    charge(table.value(), loading.generated, count);
    const glm::dvec2 radius = read_size2(table, "radius", glm::dvec2(1));
    const double inner = table.positive("inner", kind == "star" ? 0.45 : 0.75);
    const glm::dvec3 center = read_position(table, "center");
    const double start = 90 + table.number("angle", 0) - (kind == "gear" ? 180.0 / count : 0);

    std::vector<glm::dvec4> points;
    for (int i = 0; i < count; ++i) {
        const bool is_outer = 2 * (i % per_tip) < per_tip;
        const glm::dvec2 offset = unit_circle(start + 360.0 * i / count) * radius * (is_outer ? 1 : inner);
        points.emplace_back(center + glm::dvec3(offset, 0), 1);
    }
    return points;
}

}  // namespace

glm::dvec2 read_size2(const Table& table, std::string_view key, glm::dvec2 fallback) {
    return table.has(key) ? read_per_axis<glm::dvec2>(table.at(key), as_extent) : fallback;
}

glm::dvec3 read_size3(const Table& table, std::string_view key, glm::dvec3 fallback) {
    return table.has(key) ? read_per_axis<glm::dvec3>(table.at(key), as_extent) : fallback;
}

glm::ivec2 read_counts(const Table& table, std::string_view key, glm::ivec2 fallback, int min, int max) {
    return table.has(key) ? read_counts(table.at(key), min, max) : fallback;
}

glm::ivec2 read_counts(const Value& value, int min, int max) {
    return read_per_axis<glm::ivec2>(value, [&](const Value& item) { return item.integer(min, max); });
}

glm::dvec3 read_position(const Table& table, std::string_view key) {
    return table.has(key) ? table.at(key).position() : glm::dvec3(0);
}

int read_seed(const Table& table) {
    return table.integer("seed", 1, 0, std::numeric_limits<int>::max());
}

std::vector<Color> read_colors(const Table& table, std::string_view key, std::vector<Color> fallback) {
    const std::optional<Value> value = table.find(key);
    if (!value) return fallback;
    if (!value->is_array()) return {value->color()};
    std::vector<Color> colors;
    for (const Value& item : value->items(1, max_scene_values)) colors.push_back(item.color());
    return colors;
}

std::vector<Color> read_vertex_colors(const Value& value, std::size_t count) {
    std::vector<Color> colors;
    for (const Value& item : value.items(count, count)) colors.push_back(item.color());
    return colors;
}

void note_geometry(const Table& table, std::span<const glm::dvec4> points, Loading& loading) {
    if (points.empty()) loading.warn(table.value().place() + ": this table has nothing to draw");
    for (const glm::dvec4& point : points) loading.unbounded = loading.unbounded || point.w <= 0;
}

Path read_path(const Table& table) {
    const bool closed = table.boolean("closed", false);
    std::vector<glm::dvec3> points;
    for (const Value& item : table.at("path").items(closed ? 3 : 2, max_keyframes))
        points.push_back(item.position());
    return {std::move(points), closed};
}

std::vector<glm::dvec4> read_outline(const Value& value, std::size_t min, Loading& loading) {
    return value.is_table() ? make_outline(value.table(), loading) : value.points(min);
}

std::vector<glm::dvec2> read_flat_outline(const Value& value, std::size_t min, Loading& loading) {
    std::vector<glm::dvec2> points;
    for (const glm::dvec4& point : read_outline(value, min, loading)) {
        if (point.w == 0) value.fail("these points must not be at infinity");
        points.push_back(glm::dvec2(point) / point.w);
    }
    return points;
}

std::string read_file_name(const Value& value) {
    std::string name;
    for (const char c : value.text()) {
        const std::size_t escape = std::string_view("\b\t\n\f\r").find(c);
        name += escape == std::string_view::npos ? std::string{c} : std::string{'\\', "btnfr"[escape]};
    }
    if (name.empty()) value.fail("the name must not be empty");
    return name;
}

void charge(const Value& value, Budget& budget, std::size_t count, std::size_t each) {
    value.blame([&] { budget.spend(count, each); });
}

}  // namespace frusta::scenes
