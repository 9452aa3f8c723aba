// What sets each polygon clipper apart. Weiler-Atherton has a file of its own.
#include <array>
#include <map>

#include "clip/polygon_support.hpp"

namespace frusta::polygon_tests {
namespace {

ClipCounts work_of(const std::string& name, const Volume& volume, const Polygons& polygons) {
    PolygonPieces pieces;
    return registry().polygon_clipper({name}, volume)->clip(polygons, pieces);
}

Outline only_image(const PolygonPieces& pieces) {
    REQUIRE(pieces.rings.size() == 1);
    return image_of(pieces, pieces.rings[0]);
}

bool is_rotation(Outline found, const Outline& expected) {
    const auto start = std::find(found.begin(), found.end(), expected.front());
    std::rotate(found.begin(), start, found.end());
    return found == expected;
}

/// Eye space to clip space, with near 1 and far 3.
ClipPoint seen(double x, double y, double depth) {
    return {x, y, 2 * depth - 3, depth};
}

/// A floor below the eye, from depth 2 back to a tip at another depth.
Polygons floor_to(double depth) {
    return polygon_of({seen(-1, -0.5, 2), seen(1, -0.5, 2), seen(0, -0.5, depth)});
}

constexpr std::array pipelines = {"sutherland-hodgman", "schneider-cs", "schneider-ch", "schneider-mch"};

}  // namespace

TEST_CASE("the pipeline clippers repeat no vertex and lose none") {
    for (const std::string name : pipelines) {
        CAPTURE(name);
        // Schneider's CH as printed gives (1, 0) twice.
        CHECK(is_rotation(only_image(clipped(name, square(2), flat({{0, 0}, {1, 0}, {4, 0}, {0, 1}}))),
                          {{0, 0}, {1, 0}, {2, 0}, {2, 0.5}, {0, 1}}));
        CHECK(only_image(clipped(name, square(2), flat(box(0, 0, 1, 1)))) == box(0, 0, 1, 1));
        // Each edge is outside a plane, but no plane has them all.
        CHECK(area_of(clipped(name, square(2), flat(box(-3, -3, 3, 3)))) == 16);
        // The first and last vertices share a half-space, and the ring still goes round the window.
        CHECK(area_of(clipped(name, square(2), flat({{3, 1}, {-3, 9}, {-3, -9}, {3, -1}}))) == about(16));
    }
}

TEST_CASE("a vertex on a plane is its own cut, whichever vertex comes first") {
    Outline outline = {{2, 0}, {0, 1}, {0, -1}, {4, -1}};
    for (std::size_t turn = 0; turn < outline.size(); ++turn) {
        std::rotate(outline.begin(), outline.begin() + 1, outline.end());
        for (const char* name : {"sutherland-hodgman", "schneider-mch", "weiler-atherton", "exact"}) {
            const PolygonPieces pieces = clipped(name, square(2), flat(outline));
            CHECK(is_rotation(only_image(pieces), {{2, 0}, {0, 1}, {0, -1}, {2, -1}}));
            for (const PieceVertex& vertex : pieces.vertices) {
                CHECK(vertex.cut_follows == (vertex.position == ClipPoint(2, -1, 0, 1)));
            }
        }
    }
}

TEST_CASE("Schneider's techniques save what the paper says") {
    const Polygons inside = flat(outlines::star(20, 0.4));
    CHECK(work_of("sutherland-hodgman", square(2), inside).steps == 20 * 4);
    for (const char* name : {"schneider-cs", "schneider-ch", "schneider-mch"}) {
        CHECK(work_of(name, square(2), inside).steps == 4);
    }

    // Above the top plane, and across the left one, which comes first.
    const Polygons above = flat(box(-3, 3, 0, 4));
    CHECK(work_of("sutherland-hodgman", square(2), above).intersections == 2);
    CHECK(work_of("schneider-cs", square(2), above).intersections == 2);
    CHECK(work_of("schneider-ch", square(2), above).intersections == 0);

    // Only MCH sees a run that is not the first.
    const Polygons late = flat({{0, 0}, {1, 3}, {-3, 3}, {1, 4}, {-3, 5}, {1.5, 6}, {1.5, 0}});
    CHECK(work_of("schneider-ch", square(2), late).intersections == 6);
    CHECK(work_of("schneider-mch", square(2), late).intersections == 2);
}

TEST_CASE("a convex window may have more edges than an outcode has bits") {
    const Volume round = Volume::window(outlines::star(200, 1));
    const Polygons star = polygon_of(outlines::place(outlines::star(40, 0.6), {0.1, 0, 0, 0.8}));
    const double truth = area_of(clipped("exact", round, star));
    for (const std::string& name : clippers(Promise::geometry, VolumeKind::convex)) {
        CHECK(area_of(clipped(name, round, star)) == about(truth));
    }
}

TEST_CASE("tessellate tiles a polygon with holes") {
    const PolygonPieces pieces =
        clipped("tessellate", square(9), flat(box(0, 0, 8, 4), {box(1, 1, 3, 3), box(5, 1, 7, 3)}));
    CHECK(pieces.rings.size() == 12 + 2 * 2 - 2);
    CHECK(area_of(pieces) == about(24));
    CHECK(std::count_if(pieces.vertices.begin(), pieces.vertices.end(),
                        [](const PieceVertex& v) { return !v.cut_follows; }) == 12);
}

TEST_CASE("tessellate takes rings that touch, repeat a vertex or double back") {
    const std::vector<std::pair<Polygons, double>> cases = {
        {flat(box(0, 0, 4, 4), {{{0, 0}, {2, 1}, {1, 2}}}), 14.5},
        {flat(box(0, 0, 4, 4), {{{2, 0}, {4, 2}, {2, 4}, {0, 2}}}), 8},
        {flat(box(0, 0, 4, 4), {box(1, 1, 2, 2), box(2, 2, 3, 3)}), 14},
        {flat(box(0, 0, 4, 4), {box(0, 1, 2, 2)}), 14},
        {flat({{0, 0}, {4, 0}, {4, 0}, {4, 4}, {2, 1}, {0, 4}, {0, 0}}), 10},
        {flat({{0, 0}, {4, 0}, {7, 0}, {4, 0}, {4, 4}, {2, 1}, {0, 4}}), 10},
        {flat({{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 2}, {1, 2}, {2, 3}, {3, 2}, {2, 1}, {1, 2}, {0, 2}}), 14},
        {flat({{0, 0}, {1, 1}, {3, 3}, {2, 2}}), 0},
    };
    for (const auto& tried : cases) {
        CAPTURE(clip::json_polygon(tried.first));
        CHECK(area_of(clipped("tessellate", square(9), tried.first)) == about(tried.second));
    }
}

TEST_CASE("tessellate says where its vertices came from when the polygon projects to a line") {
    const Polygons polygon = polygon_of(
        outlines::place({{5, 1}, {8, -1}, {6, -2}, {4, -2}, {1, -1}, {0, 2}, {-2, 4}, {1, 4}, {3, 3}},
                        ClipPoint(0), {1, 1, 0, 0}, {0, 0, 0, 1}));
    CHECK(clip::origin_fault(polygon, clipped("tessellate:number=exact", Volume::frustum(), polygon), 1e-15)
              .empty());
}

TEST_CASE("the triangles of tessellate share their cuts on each diagonal") {
    const Polygons star = polygon_of(
        outlines::place(outlines::star(30, 0.7), {0.1, 0.2, 0, 1}, {2.1, 0, 1.3, 0.3}, {0, 1.9, 1.1, 0.2}));
    const PolygonPieces pieces = clipped("tessellate:number=float", Volume::frustum(), star);
    const auto in_one_face = [](const ClipPoint& a, const ClipPoint& b) {
        return std::ranges::any_of(std::array{0, 1, 2},
                                   [&](int i) { return std::abs(a[i] / a.w + b[i] / b.w) > 2 - 1e-6; });
    };
    std::map<std::array<double, 4>, int> unmatched;
    for (const Ring& ring : pieces.rings) {
        const PieceVertex* from = &pieces.vertices_of(ring).back();
        for (const PieceVertex& to : pieces.vertices_of(ring)) {
            if (from->cut_follows && !in_one_face(from->position, to.position)) {
                ++unmatched[{from->position.x, from->position.y, to.position.x, to.position.y}];
                --unmatched[{to.position.x, to.position.y, from->position.x, from->position.y}];
            }
            from = &to;
        }
    }
    CHECK(unmatched.size() > 10);
    CHECK(std::all_of(unmatched.begin(), unmatched.end(), [](const auto& edge) { return edge.second == 0; }));
}

TEST_CASE("the guard band cuts x and y at four times the volume's half-size") {
    const Outline wide = {{-3.5, 0}, {3.5, -1}, {0, 4}};
    CHECK(only_image(clipped("guard-band", Volume::frustum(), flat(wide))) == wide);
    CHECK(work_of("guard-band", Volume::frustum(), flat(wide)).steps == 0);
    CHECK(is_rotation(only_image(clipped("guard-band", Volume::frustum(), flat(box(-8, -8, 8, 8)))),
                      box(-4, -4, 4, 4)));
    CHECK(
        is_rotation(only_image(clipped("guard-band", Volume::rect({1, 0}, {3, 1}), flat(box(-8, -8, 8, 8)))),
                    box(-2, -1.5, 6, 2.5)));
    CHECK(clipped("guard-band", Volume::frustum(), flat(box(1.5, 0, 2, 1))).rings.empty());
    CHECK(is_rotation(only_image(clipped("guard-band", Volume::frustum(), floor_to(0))),
                      {{-0.5, -0.25}, {0.5, -0.25}, {0.5, -0.5}, {-0.5, -0.5}}));
}

TEST_CASE("the shortcuts are right in front of the near plane") {
    for (const std::string& name : clippers(Promise::none)) {
        CHECK(only_image(clipped(name, Volume::frustum(), floor_to(1))) ==
              Outline{{-0.5, -0.25}, {0.5, -0.25}, {0, -0.5}});
        CHECK(area_of(clipped(name, Volume::frustum(), flat(box(-3, 0, 3, 3)))) == 2);
    }
}

TEST_CASE("each shortcut goes wrong in its own way at the near plane") {
    CHECK(clipped("reject", Volume::frustum(), floor_to(0.99)).rings.empty());
    // The tip is drawn as if it were at depth 1.
    CHECK(only_image(clipped("clamp", Volume::frustum(), floor_to(-2))) ==
          Outline{{-0.5, -0.25}, {0.5, -0.25}, {0, -0.5}});
    // The tip, below and behind the eye, appears above the horizon.
    CHECK(only_image(clipped("after-divide", Volume::frustum(), floor_to(-2))) ==
          Outline{{-0.5, -0.25}, {0.5, -0.25}, {0, 0.25}});
    // At w = 0 it is infinitely far down.
    CHECK(is_rotation(only_image(clipped("after-divide", Volume::frustum(), floor_to(0))),
                      {{-0.5, -0.25}, {0.5, -0.25}, {0.5, -1}, {-0.5, -1}}));
}

}  // namespace frusta::polygon_tests
