#include <doctest/doctest.h>

#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/patch.hpp>
#include <glm/geometric.hpp>

namespace frusta::testing {
namespace {

/// The profile from (0, 1) to (0, -1), turned about the y axis by a whole circle of degree 4. It is a half
/// circle if `sign` is 1, and runs through infinity along a hyperbola if it is -1.
Patch quadric_patch(double sign, int steps) {
    const glm::dvec3 circle[] = {{3, 0, 3}, {0, 3, 0}, {-3, 0, 1}, {0, -3, 0}, {3, 0, 3}};
    Patch patch{.u_steps = 12, .v_steps = steps};
    for (const glm::dvec3 profile : {glm::dvec3(0, 1, 1), {1, 0, 0}, {0, -sign, sign}}) {
        patch.points.emplace_back();
        for (const glm::dvec3& turn : circle) {
            patch.points.back().emplace_back(profile.x * turn.x, profile.y * turn.z, profile.x * turn.y,
                                             profile.z * turn.z);
        }
    }
    return patch;
}

}  // namespace

TEST_CASE("one patch is a sphere, and another a hyperboloid of two sheets") {
    for (const double sign : {1.0, -1.0}) {
        for (const int steps : {8, 9}) {
            const MeshData mesh = tessellate(quadric_patch(sign, steps));
            for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
                if (mesh.positions[i].w == 0) continue;
                const glm::dvec3 p = glm::dvec3(mesh.positions[i]) / mesh.positions[i].w;
                CHECK(p.y * p.y + sign * (p.x * p.x + p.z * p.z) == doctest::Approx(1));
                const glm::dvec3 gradient = glm::normalize(glm::dvec3(sign * p.x, p.y, sign * p.z));
                CHECK(std::abs(glm::dot(gradient, glm::dvec3(mesh.normals[i]))) == doctest::Approx(1));
            }

            int negative = 0;
            for (const glm::uvec3& triangle : mesh.triangles) {
                // A vertex at infinity is drawn in toward its sheet.
                glm::dvec3 p[3];
                for (int i = 0; i < 3; ++i) {
                    const glm::dvec4 point = mesh.positions[triangle[i]];
                    CHECK(std::signbit(point.w) == std::signbit(mesh.positions[triangle[0]].w));
                    p[i] = glm::dvec3(point) / (point.w == 0 ? std::copysign(1e-4, point.w) : point.w);
                }
                if (std::signbit(mesh.positions[triangle[0]].w)) ++negative;
                const glm::dvec3 face = glm::cross(p[1] - p[0], p[2] - p[0]);
                if (glm::length(face) < 1e-9) continue;
                for (int i = 0; i < 3; ++i)
                    CHECK(glm::dot(glm::normalize(face), glm::dvec3(mesh.normals[triangle[i]])) > 0.7);
            }
            CHECK(negative == (sign > 0 ? 0 : mesh.triangles.size() / 2));
        }
    }
}

TEST_CASE("a patch that is not a grid is refused") {
    Patch patch = quadric_patch(1, max_patch_steps + 1);
    CHECK_THROWS_WITH_AS(static_cast<void>(tessellate(patch)), doctest::Contains("1 to 512 steps"), Error);
    patch.points[1].pop_back();
    CHECK_THROWS_WITH_AS(static_cast<void>(tessellate(patch)), doctest::Contains("5 points in row 2"), Error);
    CHECK_THROWS_WITH_AS(static_cast<void>(tessellate({})), doctest::Contains("2 to 17 rows"), Error);
}

}  // namespace frusta::testing
