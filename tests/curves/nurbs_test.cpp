// NURBS as CAD programs give them, judged by the Cox-de Boor recursion.
#include <doctest/doctest.h>

#include <frusta/clip/error.hpp>
#include <frusta/engine/patch.hpp>
#include <frusta/engine/renderer.hpp>
#include <glm/geometric.hpp>

#include "dense.hpp"

namespace frusta::testing {
namespace {

std::vector<glm::dvec4> weighted_points(Dice& dice, int count) {
    std::vector<glm::dvec4> points;
    points.reserve(count);
    for (int i = 0; i < count; ++i)
        points.push_back(glm::dvec4(random_point(dice, 0.9), 1) * dice.between(0.5, 2));
    return points;
}

std::vector<double> rising_knots(Dice& dice, int count) {
    std::vector<double> knots{dice.between(-5, 5)};
    while (std::ssize(knots) < count) knots.push_back(knots.back() + dice.between(0.2, 2));
    return knots;
}

void check_nurbs(Renderer& renderer, const Curve& curve, const Formula& formula) {
    const Scene scene = scene_with(curve, {.projection = Projection::none}, {96, 96});
    const Verdict verdict =
        judge(renderer.render(scene), visible_samples({formula}, glm::dmat4(1), scene.size));
    CHECK(verdict.drawn > 0);
    CHECK(verdict.stray + verdict.uncovered == 0);
}

}  // namespace

TEST_CASE("periodic curves, and knots without the first and the last") {
    Renderer renderer({.threads = 1});
    for (unsigned seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        const int degree = dice.whole(1, 4);
        const int count = degree + dice.whole(1, 4);
        const std::vector<glm::dvec4> points = weighted_points(dice, count);
        const std::vector<double> period = rising_knots(dice, count + 1);
        std::vector<glm::dvec4> wrapped = points;
        wrapped.insert(wrapped.end(), points.begin(), points.begin() + degree);
        std::vector<double> knots;
        for (int i = -degree; i <= count + degree; ++i) {
            const int laps = (i + count) / count - 1;
            knots.push_back(period[i - laps * count] + laps * (period.back() - period.front()));
        }
        const Formula formula = cox_de_boor_formula(wrapped, degree, knots);
        CHECK(glm::distance(formula(0), formula(1)) < 1e-9);
        const std::vector<double> rhino(knots.begin() + 1, knots.end() - 1);
        check_nurbs(renderer, Curve::periodic_nurbs(points, degree, period), formula);
        check_nurbs(renderer, Curve::periodic_nurbs(points, degree, rhino), formula);
        check_nurbs(renderer, Curve::nurbs(wrapped, degree, rhino), formula);
    }
    const std::vector<glm::dvec4> four(4, {0, 0, 0, 1});
    CHECK_THROWS_WITH_AS(Curve::periodic_nurbs(four, 2, {0, 1, 2}), doctest::Contains("expected 5 knots"),
                         Error);
    CHECK_THROWS_WITH_AS(Curve::periodic_nurbs(four, 2, {0, 0, 0, 1, 2, 3, 4, 4, 4}),
                         doctest::Contains("repeat"), Error);
}

TEST_CASE("a NURBS surface's vertices are its points at their uvs") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        Patch patch{.u_steps = 7, .v_steps = 5, .u_degree = dice.whole(1, 3), .v_degree = dice.whole(1, 3)};
        const int columns = patch.u_degree + dice.whole(1, 4);
        const int rows = patch.v_degree + dice.whole(1, 4);
        for (int i = 0; i < rows; ++i) patch.points.push_back(weighted_points(dice, columns));
        patch.u_knots = rising_knots(dice, columns + patch.u_degree + 1);
        const std::vector<double> v_knots = rising_knots(dice, rows + patch.v_degree + 1);
        patch.v_knots.assign(v_knots.begin() + 1, v_knots.end() - 1);
        const MeshData mesh = tessellate(patch);
        CHECK(mesh.triangles.size() >= 70);
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            std::vector<glm::dvec4> column;
            for (const auto& row : patch.points)
                column.push_back(cox_de_boor_formula(row, patch.u_degree, patch.u_knots)(mesh.uvs[i].x));
            CHECK(glm::distance(cox_de_boor_formula(column, patch.v_degree, v_knots)(mesh.uvs[i].y),
                                mesh.positions[i]) < 1e-5);
        }
    }
}

TEST_CASE("a crease in a NURBS surface stays sharp") {
    Patch roof{.u_steps = 3, .v_steps = 1, .u_degree = 1, .v_degree = 1};
    for (const double y : {0.0, 1.0}) roof.points.push_back({{-1, y, 0, 1}, {0, y, 1, 1}, {1, y, 0, 1}});
    const MeshData mesh = tessellate(roof);
    CHECK(mesh.triangles.size() == 8);
    for (const glm::uvec3& triangle : mesh.triangles) {
        const auto corner = [&](int i) { return glm::dvec3(mesh.positions[triangle[i]]); };
        const glm::dvec3 face = glm::normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
        for (int i = 0; i < 3; ++i)
            CHECK(glm::dot(face, glm::dvec3(mesh.normals[triangle[i]])) == doctest::Approx(1));
    }
}

}  // namespace frusta::testing
