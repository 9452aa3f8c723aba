#include <doctest/doctest.h>

#include <cmath>
#include <frusta/clip/clip.hpp>
#include <frusta/clip/error.hpp>

namespace frusta {
namespace {

using Points = std::vector<ClipPoint>;

Points on_paper(std::initializer_list<glm::dvec2> places) {
    Points points;
    for (const glm::dvec2& place : places) points.emplace_back(place, 0, 1);
    return points;
}

Volume sheet() {
    return Volume::rect({0, 0}, {4, 4});
}

TEST_CASE("one call clips a segment or a polygon") {
    const auto pieces = clip_segment({{-4, 1, 0, 1}, {4, 3, 0, 1}}, sheet());
    REQUIRE(pieces.size() == 1);
    CHECK(pieces[0].a == ClipPoint(0, 2, 0, 1));
    const Points arch = on_paper({{0, 1}, {1, 1}, {2, 6}, {3, 1}, {4, 1}, {4, 9}, {0, 9}});
    CHECK(clip_polygon({arch}, sheet()).rings.size() == 1);
    CHECK(clip_polygon({arch}, sheet(), "weiler-atherton").rings.size() == 2);
    CHECK(clip_polygon({}, sheet()).rings.empty());
    CHECK_THROWS_WITH_AS((void)clip_polygon({arch}, sheet(), "skala"),
                         doctest::Contains("cannot clip polygons"), Error);
    CHECK_THROWS_WITH_AS((void)clip_polyline(on_paper({{0, 0}, {HUGE_VAL, 0}}), sheet()),
                         "point 1 is not finite", Error);
}

TEST_CASE("the pieces of a polyline are joined at its points, and only there") {
    // In, along the top, out; a touch at a corner; and in again through a repeated point.
    const Points path = on_paper({{-1, 1}, {1, 1}, {1, 4}, {3, 4}, {3, 5}, {5, 3}, {3, 1}, {3, 1}, {2, 2}});
    for (const char* spec : {"", "skala", "cohen-sutherland:number=fixed", "exact"}) {
        CAPTURE(spec);
        const auto pieces = clip_polyline(path, sheet(), spec);
        REQUIRE(pieces.size() == 2);
        CHECK(pieces[0].points == on_paper({{0, 1}, {1, 1}, {1, 4}, {3, 4}}));
        CHECK(pieces[1].points == on_paper({{4, 2}, {3, 1}, {3, 1}, {2, 2}}));
        CHECK((pieces[0].t0 == 0.5 && pieces[0].t1 == 3 && pieces[1].t0 == 5.5 && pieces[1].t1 == 8));
    }
    // It leaves and comes back by one point.
    CHECK(clip_polyline(on_paper({{2, 2}, {6, 2}, {2, 2}}), sheet()).size() == 2);
    CHECK(clip_polyline(on_paper({{2, 2}}), sheet()).empty());
}

TEST_CASE("an outline is tiled with its own points, unless it crosses itself") {
    const std::vector<glm::dvec2> clockwise = {{0, 0}, {0, 3}, {1, 1}, {2, 3}, {2, 0}};
    double twice = 0;
    for (const glm::uvec3& tile : tile_outline(clockwise)) {
        const glm::dvec2 u = clockwise[tile.y] - clockwise[tile.x], v = clockwise[tile.z] - clockwise[tile.x];
        CHECK(u.x * v.y < u.y * v.x);
        twice += u.x * v.y - u.y * v.x;
    }
    CHECK(twice == -8);
    CHECK(tile_outline(std::vector<glm::dvec2>{{0, 0}, {2, 2}, {2, 0}, {0, 2}}).empty());
}

}  // namespace
}  // namespace frusta
