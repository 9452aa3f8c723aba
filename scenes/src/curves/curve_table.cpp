// [[curve]]
#include <algorithm>
#include <numeric>

#include "curves/curve_keys.hpp"
#include "format/keyframes.hpp"
#include "format/object.hpp"

namespace frusta::scenes {
namespace {

/// In pixels.
constexpr double control_dot_width = 5;

/// Points at rest are kept as they are, which spares a call for each in every frame.
ControlPoints control_points(std::size_t count, bool moves, const ControlPoints::Motion& motion) {
    if (moves) return {count, motion};
    std::vector<glm::dvec4> points;
    for (std::size_t i = 0; i < count; ++i) points.push_back(motion(i, 0));
    return points;
}

Curve read_polynomial(const Table& table, double duration) {
    std::array<std::vector<Animated<double>>, 4> terms{{{}, {}, {}, {1.0}}};
    std::size_t count = 0;
    bool moves = false;
    for (std::size_t axis = 0; axis < 4; ++axis) {
        if (const std::optional<Value> value = table.find(std::string_view("xyzw").substr(axis, 1))) {
            static_cast<void>(value->items(1, max_curve_degree + 1));
            terms[axis] = read_animated_numbers(*value, duration);
        }
        count = std::max(count, terms[axis].size());
        moves = moves || any_moves(terms[axis]);
    }
    for (auto& axis : terms) axis.insert(axis.begin(), count - axis.size(), 0.0);
    const ControlPoints coefficients = control_points(count, moves, [terms](std::size_t i, double time) {
        return glm::dvec4(terms[0][i].at(time), terms[1][i].at(time), terms[2][i].at(time),
                          terms[3][i].at(time));
    });
    const std::optional<Value> range = table.find("range");
    const Interval interval = range ? read_range(*range) : Interval{};
    return range.value_or(table.value()).blame([&] { return Curve::polynomial(coefficients, interval); });
}

Animated<glm::dvec4> read_control_point(const Value& value, double duration) {
    if (!value.is_table()) return read_expression_point(value);
    return [position = read_animated(value, duration, as_position)](double time) {
        return glm::dvec4(position.at(time), 1);
    };
}

/// `weights` is empty for the points alone.
ControlPoints weighted(const std::vector<Animated<glm::dvec4>>& points,
                       const std::vector<Animated<double>>& weights) {
    return control_points(points.size(), any_moves(points) || any_moves(weights),
                          [points, weights](std::size_t i, double time) {
                              return points[i].at(time) * (weights.empty() ? 1 : weights[i].at(time));
                          });
}

std::vector<double> read_knots(const Table& table) {
    const std::optional<Value> value = table.find("knots");
    if (!value) return {};
    if (value->items().empty()) value->fail("expected knots, but found none");
    return read_expressions(*value);
}

/// CAD programs close a curve in its numbers: they repeat its first `degree` points at the end, or clamp it
/// and repeat one.
bool repeats_its_start(const ControlPoints& points, std::size_t repeated) {
    if (points.moves() || points.size() <= repeated + 1) return false;
    for (std::size_t i = 0; i < repeated; ++i) {
        if (points.at(i, 0) != points.at(points.size() - repeated + i, 0)) return false;
    }
    return true;
}

Curve closed_spline(const ControlPoints& points, int degree, std::vector<double> knots) {
    const std::size_t count = points.size() + degree + 1;
    if (knots.empty() && repeats_its_start(points, degree)) {
        knots.resize(count);
        std::iota(knots.begin(), knots.end(), 0.0);
    }
    if (knots.size() == count || knots.size() == count - 2) {
        const bool is_clamped =
            knots.front() == knots[degree - 1] && knots.back() == knots[knots.size() - degree];
        if (repeats_its_start(points, is_clamped ? 1 : degree)) return Curve::nurbs(points, degree, knots);
    }
    return Curve::periodic_nurbs(points, degree, knots);
}

Curve read_spline(const Table& table, const ControlPoints& points) {
    const Value blamed = table.find("knots").value_or(table.at("points"));
    if (table.boolean("closed", false)) {
        const int degree =
            table.integer("degree", std::min(3, static_cast<int>(points.size()) - 1), 1, max_curve_degree);
        const std::vector<double> knots = read_knots(table);
        return blamed.blame([&] { return closed_spline(points, degree, knots); });
    }
    if (!table.has("degree") && !table.has("knots")) {
        if (points.size() > max_curve_degree + 1) {
            table.at("points").fail("a Bézier curve has at most " + std::to_string(max_curve_degree + 1) +
                                    " points, but this has " + std::to_string(points.size()) +
                                    "; 'degree' makes it a NURBS curve");
        }
        return blamed.blame([&] { return Curve::bezier(points); });
    }
    const int degree = table.at("degree").integer(1, max_curve_degree);
    Curve even = table.at("points").blame([&] { return Curve::nurbs(points, degree); });
    const std::vector<double> knots = read_knots(table);
    return knots.empty() ? even : blamed.blame([&] { return Curve::nurbs(points, degree, knots); });
}

/// The polygon joins the points by ordinary segments, whatever the signs of their weights.
std::vector<CurveObject> control_polygon(const CurveObject& guide,
                                         const std::vector<Animated<glm::dvec4>>& points, bool closed) {
    const ControlPoints corners =
        control_points(points.size(), any_moves(points), [points](std::size_t i, double time) {
            const glm::dvec4 point = points[i].at(time);
            return point.w < 0 ? -point : point;
        });
    const Curve sides = closed ? Curve::periodic_nurbs(corners, 1) : Curve::nurbs(corners, 1);
    return {{.curve = sides.as_guide(), .color = guide.color, .stroke = guide.stroke},
            {.curve = Curve::nurbs(corners, 0).as_guide(),
             .color = guide.color,
             .stroke = {control_dot_width, guide.stroke.antialias}}};
}

}  // namespace

void read_curve(const Table& table, SceneFile& file) {
    const Scene& scene = file.scene;
    constexpr std::string_view spline_keys = "points weights degree knots closed control_polygon";
    constexpr std::string_view polynomial_keys = "x y z w range";
    table.allow({spline_keys, polynomial_keys, curve_keys, transform_keys, stroke_keys});
    const bool is_polynomial = !table.has("points");
    if (is_polynomial && !table.has("x") && !table.has("y") && !table.has("z")) {
        table.fail("a curve needs 'points', or the coefficients 'x', 'y', 'z' and 'w'");
    }
    for (const std::string& key : words_of(is_polynomial ? spline_keys : polynomial_keys)) {
        if (table.has(key))
            table.at(key).fail(is_polynomial ? "this needs 'points'" : "this cannot go with 'points'");
    }
    if (is_polynomial) {
        place_curves(table, {read_curve_object(table, read_polynomial(table, scene.duration))},
                     max_curve_degree + 1, file);
        return;
    }

    std::vector<Animated<glm::dvec4>> points;
    for (const Value& item : table.at("points").items(2, max_curve_points)) {
        points.push_back(read_control_point(item, scene.duration));
    }
    std::vector<Animated<double>> weights;
    if (const std::optional<Value> value = table.find("weights")) {
        static_cast<void>(weights_for(*value, points.size()));
        weights = read_animated_numbers(*value, scene.duration);
        const auto is_zero = [](const Animated<double>& weight) {
            return !weight.moves() && weight.at(0) == 0;
        };
        if (std::all_of(weights.begin(), weights.end(), is_zero))
            value->fail("the weights must not all be 0");
    }
    const CurveObject object = read_curve_object(table, read_spline(table, weighted(points, weights)));
    std::vector<CurveObject> objects;
    if (const std::optional<CurveObject> guide =
            read_guide(table, "control_polygon", object, scene.background)) {
        objects = control_polygon(*guide, points, table.boolean("closed", false));
    }
    objects.push_back(object);
    place_curves(table, objects, points.size(), file);
}

}  // namespace frusta::scenes
