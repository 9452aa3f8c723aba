// What must never change a picture: threads, instruction sets, pretests, passes, negation and earlier frames.
#include <doctest/doctest.h>

#include <glm/ext/matrix_transform.hpp>

#include "engine/fixtures.hpp"
#include "support/allocations.hpp"

namespace frusta::testing {
namespace {

/// Every kind of primitive and shading, with the camera in the thick of it.
Scene busy_scene(std::uint32_t seed) {
    Dice dice(seed);
    Scene scene{.size = {203, 131}, .background = rgb(0x102030), .sky = rgb(0x6080c0)};
    scene.camera = Camera{.eye = any_direction(dice) * 2.0, .fov = 80, .near = 0.4, .far = 4.5};
    Image picture = noise({13, 16}, dice);
    const auto solid = std::make_shared<Texture>(picture);
    for (int i = 0; i < 40; ++i) picture.pixels()[i].a = 0;
    const auto holed = std::make_shared<Texture>(picture);

    const std::array meshes{Mesh(ball(4, 6)), Mesh(ball(30, 40))};
    for (int i = 0; i < 20; ++i) {
        const Material material{.color = dice.color(),
                                .texture = i % 3 == 0   ? nullptr
                                           : i % 3 == 1 ? solid
                                                        : holed,
                                .filter = dice.coin() ? Filter::nearest : Filter::bilinear,
                                .mipmaps = dice.coin(),
                                .shading = static_cast<Shading>(i / 2 % 4),
                                .cull = static_cast<Cull>(dice.whole(0, 2)),
                                .draw = static_cast<DrawMode>(i < 16 ? 0 : i - 15)};
        const glm::dmat4 moved = glm::translate(glm::dmat4(1), any_direction(dice) * dice.between(0.5, 2.2));
        scene.meshes.push_back(
            {meshes[i % 2], material, glm::scale(moved, glm::dvec3(dice.between(0.2, 0.7)))});
    }

    LineData lines;
    for (std::uint32_t i = 0; i < 300; ++i) {
        lines.positions.push_back(any_point(dice, 2));
        lines.colors.push_back(dice.color());
        if (i % 2 == 1) lines.segments.emplace_back(i - 1, i);
    }
    scene.lines.push_back({LineSet(lines)});
    for (glm::dvec4& position : lines.positions) position.w = 1;
    scene.lines.push_back({LineSet(lines)});
    lines.segments.resize(12);
    for (const Stroke stroke : {Stroke{3.5}, Stroke{1.5, true}}) {
        scene.lines.push_back(
            {LineSet(lines), white, stroke, glm::translate(glm::dmat4(1), any_direction(dice))});
    }
    add_unlit(scene,
              soup({any_point(dice, 2), any_point(dice, 2), any_point(dice, 2)}, {white, black, white}));
    scene.polygons.push_back(
        {{{-3, -1, 0, 1}, {3, -1, 0, 1}, {0, -0.8, 0, 1}, {0, 3, 0, 1}}, {}, dice.color(), white});
    if (seed % 2 == 0) scene.look = {.vertex_snap = 1.5, .affine = 0.6, .fog = Fog{1, 5}};
    return scene;
}

TEST_CASE("the image is the same for every thread count and SIMD level") {
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        const Scene scene = busy_scene(seed);
        Renderer plain({1, Simd::scalar});
        const Image expected = plain.render(scene);
        for (const Simd level : simd_levels()) {
            for (const int threads : {1, 2, 5}) {
                Renderer renderer({threads, level});
                INFO(name_of(level), ", ", threads, " threads, seed ", seed);
                CHECK((renderer.render(scene) == expected));
                CHECK(renderer.statistics().fragments == plain.statistics().fragments);
                CHECK(renderer.statistics().segments.cut == plain.statistics().segments.cut);
            }
        }
    }
}

TEST_CASE("the coarse depth test of a crowd drops no pixel that shows") {
    Dice dice(7);
    Scene scene{.size = {150, 100}};
    scene.camera = Camera{.eye = {0, 0, 5}, .near = 1, .far = 9};
    const Mesh mesh(ball(6, 8));
    for (int i = 0; i < 500; ++i) {
        const glm::dmat4 moved = glm::translate(glm::dmat4(1), glm::dvec3(any_point(dice, 2)));
        // Each has a twin in another colour, which must win the ties.
        for (const Color color : {dice.color(), dice.color()})
            scene.meshes.push_back({mesh, {.color = color}, glm::scale(moved, glm::dvec3(0.3))});
    }
    for (const Simd level : {Simd::scalar, best_simd()}) {
        Renderer renderer({1, level});
        const Image expected = renderer.render(scene, {.probe = true});  // which must meet every fragment
        const std::uint64_t fragments = renderer.statistics().fragments;
        CHECK((renderer.render(scene) == expected));
        CHECK(renderer.statistics().fragments == fragments);
    }
}

TEST_CASE("the pretests change no pixel, whatever the clipper") {
    const Registry registry;
    Renderer renderer;
    std::uint32_t seed = 0;
    for (const ClipperInfo& clipper : registry.clippers()) {
        const Scene scene = busy_scene(++seed);
        renderer.set_clipper({clipper.name});
        const Image expected = renderer.render(scene);
        INFO(clipper.name);
        CHECK((renderer.render(scene, {.pretest = false}) == expected));
        for (const Primitive slot : {Primitive::segment, Primitive::polygon})
            renderer.set_clipper(slot, std::nullopt);
    }
}

TEST_CASE("negating every object changes no pixel") {
    Renderer renderer;
    for (std::uint32_t seed = 20; seed < 24; ++seed) {
        Scene scene = busy_scene(seed);
        const Image expected = renderer.render(scene);
        for (MeshObject& object : scene.meshes) object.transform = -object.transform.at(0);
        for (LinesObject& object : scene.lines) object.transform = -object.transform.at(0);
        for (PolygonObject& object : scene.polygons) object.transform = -object.transform.at(0);
        CHECK((renderer.render(scene) == expected));
    }
}

TEST_CASE("a frame too big for one pass equals the same picture drawn in one") {
    Scene scene = busy_scene(2);
    Renderer renderer;
    scene.lines.push_back(scene.lines[1]);
    const Image in_one_pass = renderer.render(scene, {.probe = true});
    const Probe probe = renderer.probe();

    // Drawing the last lines again changes nothing, and this many times is far more than the bins hold.
    scene.lines.insert(scene.lines.end(), 1500, LinesObject(scene.lines.back()));
    CHECK((renderer.render(scene, {.probe = true}) == in_one_pass));
    CHECK((renderer.probe().depth == probe.depth));
    CHECK((renderer.probe().hits == probe.hits));
    CHECK(renderer.statistics().fragments > 3'000'000);
}

TEST_CASE("a job too big for the bins gives the picture of a small one") {
    Scene scene = busy_scene(2);
    const Curve arch =
        Curve::bezier(std::vector<glm::dvec4>{{-0.3, 0, 0, 1}, {0, 0.4, 0, 1}, {0.3, 0, 0, 1}});
    scene.curves.push_back(
        {.curve = arch.with({.method = CurveMethod::steps, .steps = 100'000}), .stroke = {1.5}});
    Renderer renderer({.threads = 1});
    const Image expected = renderer.render(scene);
    const std::uint64_t segments = renderer.statistics().segments.submitted;
    scene.curves.resize(10, CurveObject(scene.curves[0]));
    CHECK((renderer.render(scene) == expected));
    CHECK(renderer.statistics().segments.submitted == segments + 900'000);
}

TEST_CASE("more blended primitives than the bins hold are sorted as if they all fitted") {
    Scene backdrop = flat_scene({200, 100});
    backdrop.look.fog = Fog{0, 200};
    add_unlit(backdrop, sheet(3, 0.5), rgb(0x406080));
    add_segments(backdrop, {{-1, -0.9, 0, 1}, {1, 0.8, 0, 1}}, {4, true});
    backdrop.polygons.push_back({.points = {{-0.7, -0.7, 0.1, 1}, {0.8, 0, -0.2, 1}, {0, 0.9, 0.3, 1}},
                                 .fill = rgb(0xff8000),
                                 .outline = white,
                                 .opacity = 0.5});
    // Each half of the picture fits the bins, and has no pixel of the other's triangles.
    std::array scenes{backdrop, backdrop, backdrop};
    const Mesh shard(soup({{0, 0, 0, 1}, {0.04, 0, 0, 1}, {0, 0.08, 0, 1}}));
    Dice dice(9);
    for (int i = 0; i < 40'000; ++i) {
        const glm::dvec3 place{dice.between(0, 0.95) - i % 2, dice.between(-1, 1), dice.whole(-5, 6) / 10.0};
        const MeshObject object{shard,
                                {.color = dice.color(), .shading = Shading::unlit, .opacity = 0.3},
                                glm::translate(glm::dmat4(1), place)};
        for (const int scene : {i % 2, 2}) scenes[scene].meshes.push_back(object);
    }
    Renderer renderer({.threads = 2});
    renderer.render(backdrop);
    std::uint64_t fragments = -renderer.statistics().fragments;
    Image expected({200, 100});
    for (const int half : {0, 1}) {
        const Image& image = renderer.render(scenes[half]);
        for (int i = 0; i < 100 * 100; ++i) {
            const int x = 100 * (1 - half) + i % 100;
            expected.at(x, i / 100) = image.at(x, i / 100);
        }
        fragments += renderer.statistics().fragments;
    }
    CHECK((renderer.render(scenes[2]) == expected));
    CHECK(renderer.statistics().fragments == fragments);
    CHECK(renderer.statistics().polygons.submitted == 40'000 + 18 + 1);
}

TEST_CASE("a frame owes nothing to those before it, and allocates nothing once warm") {
    const Scene scene = busy_scene(4);
    Renderer renderer({.threads = 1});
    const Image expected = renderer.render(scene);
    renderer.render(busy_scene(5), {.size = Size{300, 70}, .probe = true});
    const long before = allocations;
    const Image& again = renderer.render(scene);
    CHECK(allocations == before);
    CHECK((again == expected));
}

TEST_CASE("the count of fragments includes those that the coarse depth test drops") {
    Dice dice(14);
    Scene scene = flat_scene({203, 131});
    std::vector<glm::dvec4> corners(90);
    for (glm::dvec4& corner : corners) corner = {glm::dvec3(any_point(dice, 1.2)), 1};
    add_unlit(scene, soup(corners));
    Renderer renderer;
    const Image probed = renderer.render(scene, {.probe = true});
    std::uint64_t hits = 0;
    for (const std::uint16_t count : renderer.probe().hits.pixels()) hits += count;
    CHECK((renderer.render(scene) == probed));
    CHECK(renderer.statistics().fragments == hits);
}

TEST_CASE("a bin that was empty is cleared again when the background changes") {
    Scene scene = flat_scene({130, 70});
    Renderer renderer;
    for (const Color color : {white, white, rgb(0x123456)}) {
        scene.background = color;
        CHECK(count_pixels(renderer.render(scene), color) == 130 * 70);
        Scene drawn = scene;
        add_unlit(drawn, ball(4, 6), black);
        renderer.render(drawn);
        CHECK(count_pixels(renderer.render(scene), color) == 130 * 70);
    }
}

}  // namespace
}  // namespace frusta::testing
