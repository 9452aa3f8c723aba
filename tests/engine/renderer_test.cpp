// Choosing clippers, clip volumes, statistics, and bad input.
#include <doctest/doctest.h>

#include <frusta/clip/error.hpp>
#include <frusta/engine/survey.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <limits>

#include "engine/fixtures.hpp"
#include "support/pictures.hpp"

namespace frusta::testing {
namespace {

const std::vector<glm::dvec4> whole_view{{-1, -1, 0, 1}, {3, -1, 0, 1}, {-1, 3, 0, 1}};

TEST_CASE("clippers can be swapped between two frames of one renderer") {
    Scene scene = flat_scene({100, 100});
    add_unlit(scene, soup({{0.2, 0.2, 0, -1}, {0.8, 0.2, 0, -1}, {0.2, 0.8, 0, -1}}), rgb(0x00ff00));
    // Through infinity: all but x from -0.5 to 0.
    add_segments(scene, {{0, -0.51, 0, 1}, {0.5, 0.51, 0, -1}});
    Renderer renderer;
    const Image both_regions = renderer.render(scene);
    CHECK(count_pixels(both_regions, white) > 60);
    CHECK(both_regions.at(37, 75) != white);
    CHECK(renderer.statistics().segments.pieces == 2);

    renderer.set_clipper(parse_spec("liang-barsky:w=off"));
    CHECK(count_pixels(renderer.render(scene), white) == 50);
    CHECK(count_pixels(renderer.render(scene), rgb(0x00ff00)) > 400);
    renderer.set_clipper(parse_spec("sutherland-hodgman:w=off"));
    CHECK(count_pixels(renderer.render(scene), rgb(0x00ff00)) == 0);
    CHECK(renderer.clipper(Primitive::segment, scene).name == "liang-barsky");

    renderer.set_clipper(parse_spec("exact"));
    CHECK((renderer.render(scene) == both_regions));
    CHECK_THROWS_AS(renderer.set_clipper(parse_spec("no-such-clipper")), Error);
    CHECK_THROWS_AS(renderer.set_clipper(Primitive::polygon, parse_spec("liang-barsky")), Error);
}

TEST_CASE("each primitive is counted once, and one with NaN or infinity is dropped") {
    const double nan = std::numeric_limits<double>::quiet_NaN(),
                 infinity = std::numeric_limits<double>::infinity();
    Scene scene = flat_scene({50, 50});
    std::vector<glm::dvec4> triangles, segments;
    for (const double x : {0.0, 0.1, 9.0, nan, infinity, 1e300}) {  // two inside, one crossing, three invalid
        triangles.insert(triangles.end(), {{x, 0.5, 0, 1}, {-0.5, 0, 0, 1}, {0, 0, 0, 1}});
        segments.insert(segments.end(), {{x, -0.5, 0, 1}, {-0.5, -0.6, 0, 1}});
    }
    triangles.insert(triangles.end(), {{5, 0, 0, 1}, {6, 0, 0, 1}, {5, 1, 0, 1}});
    segments.insert(segments.end(), {{5, 0, 0, 1}, {6, 0, 0, 1}});
    add_unlit(scene, soup(triangles));
    add_segments(scene, segments);

    Renderer renderer;
    for (const bool pretest : {true, false}) {
        renderer.render(scene, {.pretest = pretest});
        for (const PrimitiveStatistics& counts :
             {renderer.statistics().polygons, renderer.statistics().segments}) {
            CHECK(counts.submitted == 7);
            CHECK(counts.accepted == 2);
            CHECK(counts.cut == 1);
            CHECK(counts.invalid == 3);
            CHECK(counts.rejected == 1);
            CHECK(counts.clipper.intersections > 0);
        }
    }
    CHECK(survey(scene, {}, Space::clip).polygons.size() == 4);
    CHECK(survey(scene, {}, Space::world).segments.size() == 4);
}

TEST_CASE("a primitive that overflows on its way to a hull is dropped and counted") {
    const glm::dmat4 huge = glm::scale(glm::dmat4(1), glm::dvec3(1e300));
    Scene scene{.size = {8, 8}, .camera = Camera{.matrix = glm::scale(glm::dmat4(1), glm::dvec3(1e-300))}};
    const std::vector<glm::dvec4> corners{{0, 0, 0, 1}, {1e10, 0, 0, 1}, {0, 1e10, 0, 1}};
    scene.meshes.push_back({Mesh(soup(corners)), {}, huge});
    scene.lines.push_back({.lines = LineSet({corners, {}, {{0, 1}}}), .transform = huge});
    scene.polygons.push_back({.points = corners, .fill = white, .transform = huge});
    scene.volumes.push_back(Volume::section({}, glm::dvec3(-1), glm::dvec3(1)));
    Renderer renderer;
    renderer.set_clipper({"exact"});
    renderer.render(scene);
    CHECK(renderer.statistics().polygons.invalid == 2);
    CHECK(renderer.statistics().segments.invalid == 1);
}

TEST_CASE("a wireframe sends each edge to the segment clipper once") {
    Scene scene{.size = {50, 50}};
    add_unlit(scene, {.positions = {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}},
                      .triangles = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}});
    Renderer renderer;
    renderer.render(scene, {.draw = DrawMode::wireframe});
    CHECK(renderer.statistics().segments.submitted == 6);
    CHECK(renderer.statistics().polygons.submitted == 0);
    CHECK(count_pixels(renderer.render(scene, {.draw = DrawMode::points}), white) == 4);
}

TEST_CASE("nothing behind the eye shows, however far the far plane is") {
    Scene scene{.size = {50, 50},
                .camera = Camera{.eye = {0, 0, 0}, .target = {0, 0, -1}, .near = 1e-3, .far = 1e12}};
    add_unlit(scene, soup({{-1e6, -1e6, 1e7, 1}, {1e6, -1e6, 1e7, 1}, {0, 1e6, 1e7, 1}}));
    add_segments(scene, {{-1e6, 0, 1e7, 1}, {1e6, 0, 1e7, 1}});
    for (const Primitive primitive : {Primitive::segment, Primitive::polygon}) {
        for (const std::string& clipper : sound_clippers(primitive)) {
            Renderer renderer;
            renderer.set_clipper(parse_spec(clipper));
            INFO(clipper);
            CHECK(count_pixels(renderer.render(scene, {.pretest = false}), white) == 0);
        }
    }
}

TEST_CASE("a scene's volume keeps just what is inside it, under every clipper that serves it") {
    const std::vector<glm::dvec2> diamond{{0.605, 0}, {0, 0.605}, {-0.605, 0}, {0, -0.605}};
    const std::vector<glm::dvec2> corner{{-0.6, -0.6}, {0.6, -0.6}, {0.6, 0}, {0, 0}, {0, 0.6}, {-0.6, 0.6}};
    const std::vector<glm::dvec3> octahedron{{0.605, 0, 0},  {-0.605, 0, 0}, {0, 0.605, 0},
                                             {0, -0.605, 0}, {0, 0, 1},      {0, 0, -1}};
    struct Case {
        Volume volume;
        int area;    // in pixels
        int length;  // of the row just above the middle
    };
    const Registry registry;
    for (const Case& own :
         {Case{Volume::rect({-0.6, -0.2}, {0.4, 0.8}), 2500, 50}, Case{Volume::window(diamond), 1860, 60},
          Case{Volume::window(corner), 2700, 30}, Case{Volume::hull(octahedron), 1860, 60}}) {
        for (const Primitive primitive : {Primitive::segment, Primitive::polygon}) {
            Scene scene = flat_scene({100, 100});
            scene.volumes = {own.volume};
            if (primitive == Primitive::polygon) add_unlit(scene, soup(whole_view));
            if (primitive == Primitive::segment) add_segments(scene, {{-3, 0.005, 0, 1}, {3, 0.005, 0, 1}});
            const int expected = primitive == Primitive::polygon ? own.area : own.length;
            CHECK(count_pixels(Renderer().render(scene), white) == expected);
            for (const std::string& clipper : sound_clippers(primitive)) {
                Renderer renderer({.threads = 1});
                renderer.set_clipper(parse_spec(clipper));
                INFO(clipper, " in a ", name_of(own.volume.kind()));
                if (registry.find({clipper}).serves(own.volume.kind())) {
                    CHECK(count_pixels(renderer.render(scene), white) == expected);
                } else {
                    const std::string able = default_clipper(primitive, own.volume.kind()).name;
                    CHECK_THROWS_WITH_AS(renderer.render(scene), doctest::Contains(able.c_str()), Error);
                }
            }
        }
    }
}

TEST_CASE("a model far from the origin, or tiny, is framed like any other") {
    Renderer renderer;
    const auto picture = [&](double scale, double shift) {
        MeshData mesh = ball(12, 16);
        mesh.normals.clear();
        for (glm::dvec4& position : mesh.positions) position = {glm::dvec3(position) * scale + shift, 1};
        return Image(renderer.render({.size = {80, 60}, .meshes = {{Mesh(mesh)}}}));
    };
    const Image expected = picture(1, 0);
    CHECK(count_pixels(expected, black) < 80 * 60 * 9 / 10);
    CHECK(differences(picture(1, 4e6), expected, 1).in_place == 0);
    CHECK(differences(picture(1e-9, 0), expected, 1).in_place == 0);
    CHECK(differences(picture(1e12, 0), expected, 1).in_place == 0);
}

TEST_CASE("extreme numbers never crash the pipeline, and every SIMD level agrees on them") {
    const std::array values{0.0, 1.0, -1.0, 0.5, 2.0, -3.0, 1e-44, -1e-30, 1e30, -3e38, 1e-8, 7e4};
    Dice dice(12);
    const Registry registry;
    for (const ClipperInfo& clipper : registry.clippers()) {
        MeshData mesh = soup(std::vector<glm::dvec4>(150));
        for (glm::dvec4& position : mesh.positions) {
            for (int i = 0; i < 4; ++i) position[i] = values[dice.whole(0, dice.coin() ? 5 : 11)];
            mesh.uvs.emplace_back(values[dice.whole(0, 11)], values[dice.whole(0, 11)]);
        }
        Scene scene = flat_scene({70, 66});
        scene.meshes.push_back(
            {Mesh(mesh),
             {.texture = std::make_shared<Texture>(Image({3, 3}, white)), .shading = Shading::phong}});
        scene.meshes.push_back(
            {Mesh(mesh), {.shading = Shading::flat, .draw = DrawMode::outline, .stroke = {2}}});
        add_segments(scene, mesh.positions);
        scene.look.affine = dice.whole(0, 1);
        Renderer plain({1, Simd::scalar}), quick;
        plain.set_clipper({clipper.name});
        quick.set_clipper({clipper.name});
        INFO(clipper.name);
        CHECK((plain.render(scene) == quick.render(scene)));
    }
}

TEST_CASE("what cannot be drawn is refused with its cause") {
    Renderer renderer;
    const auto refuses = [&](const View& view, const char* cause) {
        CHECK_THROWS_WITH_AS(renderer.render({}, view), doctest::Contains(cause), Error);
    };
    refuses({.size = Size{0, 10}}, "0x10");
    refuses({.size = Size{10, 20'000}}, "16384");
    refuses({.camera = Camera{.near = 0}}, "near");
    refuses({.camera = Camera{.near = 2, .far = 1}}, "far");
    refuses({.camera = Camera{.fov = 180}}, "fov");
    refuses({.camera = Camera{.eye = {0, 0, 0}}}, "eye and target");
    CHECK_THROWS_WITH_AS(Mesh({.positions = whole_view, .triangles = {{0, 1, 3}}}),
                         doctest::Contains("position 3"), Error);
    CHECK_THROWS_WITH_AS(LineSet({.positions = whole_view, .segments = {{0, 7}}}),
                         doctest::Contains("position 7"), Error);
    CHECK_THROWS_AS(Renderer({.threads = -1}), UsageError);
    CHECK(renderer.render({.size = {1, 1}, .background = white}).at(0, 0) == white);
}

}  // namespace
}  // namespace frusta::testing
