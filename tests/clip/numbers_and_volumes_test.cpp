#include <doctest/doctest.h>

#include <frusta/clip/error.hpp>
#include <limits>
#include <numbers>

#include "conformance/examination.hpp"
#include "numbers/rounding.hpp"
#include "volume/shape.hpp"

namespace frusta::clip {
namespace {

using doctest::Contains;

TEST_CASE("fixed point rounds products, truncates quotients and saturates") {
    const auto value = [](Fixed x) { return static_cast<double>(x); };
    const double most = 32768 - 0x1p-16;
    CHECK(value(Fixed(2) / 3) == 43690 * 0x1p-16);
    CHECK(value(Fixed(2) / -3) == -43690 * 0x1p-16);
    CHECK(value(Fixed(-0x1p-16) * Fixed(0.5)) == -0x1p-16);
    CHECK(value(Fixed(1e300)) == most);
    CHECK(value(-Fixed(-1e300)) == most);
    CHECK(value(Fixed(30000) + 30000) == most);
    CHECK(value(Fixed(300) * -300) == -most);
    CHECK(value(Fixed(-1) / 0) == -most);
    CHECK(value(Fixed(0) / 0) == 0);
    CHECK(product_less(Fixed(0x1p-16), Fixed(0x1p-16), Fixed(0x1p-16), Fixed(0x1p-15)));
}

TEST_CASE("a rational becomes the double that the processor rounds to") {
    Dice dice(1);
    for (int i = 0; i < 3000; ++i) {
        const double a = std::ldexp(dice.real(-1, 1), dice.whole(-1070, 10));
        const double b = std::ldexp(dice.real(1, 2), dice.whole(-60, 60));
        REQUIRE(static_cast<double>(Rational(a) / Rational(b)) == a / b);
        REQUIRE(static_cast<double>(Rational(a) * Rational(b)) == a * b);
        REQUIRE(static_cast<double>(Rational(b) + Rational(1 / b)) == b + 1 / b);
    }
    CHECK(static_cast<double>(Rational(1) + Rational(0x1p-53)) == 1);
    CHECK(static_cast<double>(Rational(1) + 3 * Rational(0x1p-53)) == 1 + 0x1p-51);
    CHECK(static_cast<double>(Rational(1e300) * Rational(-1e300)) == std::numeric_limits<double>::lowest());
}

TEST_CASE("unit_scale is the power of two that leads into [1, 2)") {
    CHECK(unit_scale(5.0F) == 0.25F);
    CHECK(unit_scale(0x1.8p-300) == 0x1p300);
    CHECK(unit_scale(Fixed(0.3)) == 4);
}

Volume window_of(std::initializer_list<glm::dvec2> corners) {
    return Volume::window(corners);
}

TEST_CASE("a window is tidied, turned counter-clockwise and classed exactly") {
    const Volume square = window_of({{0, 0}, {0, 1}, {0, 2}, {2, 2}, {2, 2}, {2, 0}, {0, 0}});
    CHECK(square.kind() == VolumeKind::convex);
    REQUIRE(square.corners().size() == 4);
    for (const Plane& plane : square.planes()) {
        CHECK(plane.x + plane.y + plane.w == 1);
    }
    CHECK(window_of({{0, 0}, {1, 1e-300}, {2, 0}, {1, 1}}).kind() == VolumeKind::concave);
    CHECK(window_of({{0, 0}, {1, -1e-300}, {2, 0}, {1, 1}}).kind() == VolumeKind::convex);
}

TEST_CASE("a volume that makes no sense is refused with the reason") {
    const double nan = std::numeric_limits<double>::quiet_NaN();
    CHECK_THROWS_WITH_AS(Volume::rect({0, 0}, {0, 1}), Contains("empty"), Error);
    CHECK_THROWS_WITH_AS(Volume::rect({0, 0}, {nan, 1}), Contains("not finite"), Error);
    CHECK_THROWS_WITH_AS(window_of({}), Contains("flat"), Error);
    CHECK_THROWS_WITH_AS(window_of({{0, 0}, {1, 1}, {2, 2}}), Contains("flat"), Error);
    CHECK_THROWS_WITH_AS(window_of({{0, 0}, {1, 1}, {1, 0}, {0, 1}}), Contains("crosses"), Error);
    CHECK_THROWS_WITH_AS(window_of({{0, 0}, {2, 0}, {2, 2}, {1, 0}, {0, 2}}), Contains("touches"), Error);
    CHECK_THROWS_WITH_AS(Volume::window(std::vector<glm::dvec2>(10'001)), Contains("limit is 10000"), Error);
    const glm::dvec3 flat[] = {{0, 0, 0}, {1, 0, 1}, {0, 1, 0}, {1, 1, 1}, {2, 1, 2}};
    CHECK_THROWS_WITH_AS(Volume::hull(flat), Contains("flat"), Error);
    CHECK_THROWS_WITH_AS(Volume::hull(std::vector<glm::dvec3>(9, glm::dvec3(1))), Contains("flat"), Error);
    CHECK_THROWS_WITH_AS(Volume::hull(std::vector<glm::dvec3>(100'001)), Contains("limit is 100000"), Error);
    std::vector<glm::dvec3> cone = {{0, 0, 1}};
    for (int k = 0; k < 2'001; ++k) {
        cone.emplace_back(std::cos(k * 0.003), std::sin(k * 0.003), 0);
    }
    CHECK_THROWS_WITH_AS(Volume::hull(cone), Contains("limit is 2000"), Error);
    const Plane apart[] = {{1, 0, 0, -0.5}, {-1, 0, 0, 0.5}};
    CHECK_THROWS_WITH_AS(Volume::section(apart, glm::dvec3(-1), glm::dvec3(1)), Contains("leave nothing"),
                         Error);
    CHECK_THROWS_WITH_AS(Volume::section(std::vector<Plane>(257), glm::dvec3(-1), glm::dvec3(1)),
                         Contains("limit is 256"), Error);
}

double content_of(const Volume& volume) {
    double sum = 0;
    for (const glm::uvec3& facet : volume.facets()) {
        const auto vertex = [&](int k) { return narrow<double>({volume.vertices()[facet[k]], 0}); };
        sum += dot(vertex(0), cross_xyz(vertex(1), vertex(2)));
    }
    return sum / 6;
}

bool is_exactly_convex(const Volume& volume) {
    const Volume::Shape& shape = volume.shape();
    for (std::size_t f = 0; f < shape.facets.size(); ++f) {
        const Point<Rational>& plane = shape.exact_planes[shape.facet_planes[f]];
        for (std::uint32_t v = 0; v < shape.vertices.size(); ++v) {
            const bool is_own = v == shape.facets[f].x || v == shape.facets[f].y || v == shape.facets[f].z;
            if (const int side = height_of(shape, v, plane).sign(); is_own ? side != 0 : side < 0) {
                return false;
            }
        }
    }
    return shape.facets.size() == 2 * shape.vertices.size() - 4;
}

TEST_CASE("a hull has one plane for each flat face, and facets that face outward") {
    std::vector<glm::dvec3> lattice(27);
    for (int i = 0; i < 27; ++i) {
        lattice[i] = glm::ivec3(i % 3, i / 3 % 3, i / 9);
    }
    for (const Volume& cube : {Volume::hull(lattice), Volume::frustum()}) {
        CHECK(cube.vertices().size() == 8);
        CHECK(cube.planes().size() == 6);
        CHECK(content_of(cube) == 8);
        CHECK(is_exactly_convex(cube));
    }
    // Turned, its faces are flat only within rounding.
    Dice dice(2);
    for (int turn = 0; turn < 30; ++turn) {
        const double angle = dice.real(0, std::numbers::pi);
        for (glm::dvec3& p : lattice) {
            p = {p.z, p.x * std::cos(angle) - p.y * std::sin(angle),
                 p.x * std::sin(angle) + p.y * std::cos(angle)};
        }
        const Volume cube = Volume::hull(lattice);
        CHECK(is_exactly_convex(cube));
        CHECK(content_of(cube) == doctest::Approx(8).epsilon(1e-12));
    }
}

TEST_CASE("section planes cut their share from a box") {
    const auto content = [](std::initializer_list<Plane> planes) {
        return content_of(Volume::section(planes, glm::dvec3(0), glm::dvec3(1)));
    };
    CHECK(content({}) == 1);
    CHECK(content({{-1, -1, -1, 1}}) == doctest::Approx(1.0 / 6));
    CHECK(content({{1, 0, 0, 0}, {1, -1, 0, 0}, {2, -2, 0, 0}, {0, 0, -1, 0.25}}) == doctest::Approx(0.125));
}

}  // namespace
}  // namespace frusta::clip
