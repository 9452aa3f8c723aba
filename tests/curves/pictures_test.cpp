// Curves through the whole pipeline, judged by dense evaluation of their formulas.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <frusta/engine/renderer.hpp>

#include "dense.hpp"

namespace frusta::testing {
namespace {

/// One for each segment clipper that promises geometry.
std::vector<Renderer> geometry_renderers() {
    std::vector<Renderer> renderers;
    const Registry registry;
    for (const ClipperInfo& info : registry.clippers()) {
        if (info.promise != Promise::geometry || !info.serves(Primitive::segment)) continue;
        renderers.emplace_back(RendererOptions{.threads = 1}).set_clipper(parse_spec(info.name));
    }
    return renderers;
}

/// As `==`, which is slow where nothing is inlined.
bool same_pixels(const Image& a, const Image& b) {
    return a.size() == b.size() &&
           std::memcmp(a.pixels().data(), b.pixels().data(), a.pixels().size_bytes()) == 0;
}

/// Draws with every clipper, under M and under -M, and gives the number of pixels drawn.
int check_everywhere(std::vector<Renderer>& renderers, Scene scene, const std::vector<glm::dvec2>& samples) {
    Image judged;
    Verdict verdict;
    for (const double sign : {1.0, -1.0}) {
        scene.curves[0].transform = scene.curves[0].transform.at(0) * sign;
        for (Renderer& renderer : renderers) {
            const Image& image = renderer.render(scene);
            if (same_pixels(image, judged)) continue;
            judged = image;
            verdict = judge(image, samples);
            INFO(renderer.clipper(Primitive::segment, scene).name, ", sign ", sign);
            CHECK(verdict.stray == 0);
            CHECK(verdict.uncovered == 0);
        }
    }
    return verdict.drawn;
}

int check_specimen(std::vector<Renderer>& renderers, const Specimen& specimen, const Camera& camera,
                   Size size) {
    INFO(specimen.name);
    return check_everywhere(renderers, scene_with(specimen.curve, camera, size),
                            visible_samples(specimen.formulas, clip_matrix(camera, size), size));
}

int count_of(const Image& image, Color color, int left = 0, int right = max_image_side) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = left; x < std::min(right, image.width()); ++x) count += image.at(x, y) == color ? 1 : 0;
    }
    return count;
}

}  // namespace

TEST_CASE("seeded curves are within a pixel of their formulas, and whole, with every clipper and sign") {
    std::vector<Renderer> renderers = geometry_renderers();
    REQUIRE(renderers.size() >= 10);
    int in_view = 0;
    for (unsigned seed = 0; seed < 1260; ++seed) {
        CAPTURE(seed);
        const Size size = seed % 125 == 0 ? Size{1280, 720} : Size{96, 64};
        if (check_specimen(renderers, random_specimen(seed), random_camera(seed), size) > 0) ++in_view;
    }
    CHECK(in_view >= 1000);
}

TEST_CASE("a millionfold zoom is as right as the whole view") {
    std::vector<Renderer> renderers = geometry_renderers();
    for (unsigned seed = 0; seed < 45; ++seed) {
        CAPTURE(seed);
        const Specimen specimen = random_specimen(seed);
        // Not beside a pole, where double precision is too coarse for the formula itself.
        const glm::dvec4 point =
            std::max(specimen.formulas[0](0.3), specimen.formulas[0](0.6),
                     [](const auto& a, const auto& b) { return std::abs(a.w) < std::abs(b.w); });
        const glm::dvec3 target = glm::dvec3(point) / point.w;
        const Camera camera{.projection = seed % 2 == 0 ? Projection::perspective : Projection::orthographic,
                            .eye = target + glm::dvec3(0.3, 0.2, 1),
                            .target = target,
                            .fov = 60e-6,
                            .height = 1e-6};
        CHECK(check_specimen(renderers, specimen, camera, {160, 120}) >= 100);
    }
}

TEST_CASE("nothing behind the eye shows, however far the far plane is") {
    Renderer renderer({.threads = 1});
    const glm::dmat4 on_the_ground{{1, 0, 0, 0}, {0, 0, -1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}};
    // Whatever of the ground is behind the eye would show above the horizon.
    const Conic conics[] = {Conic::circle({0, 0}, 1e4), Conic::circle({0, -3e5}, 1e5),
                            Conic::hyperbola({0, 0}, 5, 1, 90), Conic::parabola({0, 9}, 0.01, -90),
                            Conic::from_equation({1, 0, 0, 0, 0, -1})};
    for (const double far : {1e2, 1e5, 1e8, 1e12}) {
        for (const Conic& conic : conics) {
            for (int variant = 0; variant < 12; ++variant) {
                CAPTURE(far);
                CAPTURE(variant);
                const Curve curve =
                    Curve::conic(conic).with({.method = static_cast<CurveMethod>(variant % 3), .steps = 61});
                Scene scene = scene_with(
                    curve, {.eye = {0, 1, 0}, .target = {0, 0.7, -1}, .near = 1e-3, .far = far}, {48, 48});
                scene.curves[0].transform = on_the_ground * (variant % 2 == 0 ? 1.0 : -1.0);
                const Image& image = renderer.render(scene, {.pretest = variant < 6});
                const auto sky = image.pixels().first(48 * 11);  // the horizon is at row 11.5
                CHECK(std::count(sky.begin(), sky.end(), rgb(0xffffff)) == 0);
            }
        }
    }
}

TEST_CASE("a curve wholly behind the eye draws nothing") {
    Renderer renderer({.threads = 1});
    for (const double distance : {1.0, 1e3, 1e6, 1e9}) {
        for (const bool pretest : {true, false}) {
            const Curve curve = Curve::conic(Conic::hyperbola({0, 0}, distance / 10, distance / 10));
            Scene scene = scene_with(
                curve, {.eye = {0, 0, -distance}, .target = {0, 0, -2 * distance}, .near = 1e-3, .far = 1e10},
                {48, 48});
            CHECK(count_of(renderer.render(scene, {.pretest = pretest}), rgb(0xffffff)) == 0);
            scene.camera = Camera{.eye = {0, 0, distance}, .near = 1e-3, .far = 1e10};
            CHECK(count_of(renderer.render(scene, {.pretest = pretest}), rgb(0xffffff)) > 60);
        }
    }
}

TEST_CASE("the pretest never changes a curve's picture") {
    Renderer renderer({.threads = 1});
    for (unsigned seed = 0; seed < 360; ++seed) {
        CAPTURE(seed);
        const Scene scene = scene_with(random_specimen(seed).curve, random_camera(seed), {96, 64});
        const Image with = renderer.render(scene);
        CHECK(same_pixels(with, renderer.render(scene, {.pretest = false})));
    }
}

TEST_CASE("a curve smaller than a pixel still shows") {
    Renderer renderer({.threads = 1});
    const Camera flat{.projection = Projection::none};
    for (unsigned seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        const glm::dvec2 center(random_point(dice, 0.9));
        const double radius = seed % 10 == 0 ? 1e-12 : dice.between(0.001, 0.12);
        const Formula circle = [&](double s) {
            return glm::dvec4(center + radius * glm::dvec2(std::cos(7 * s), std::sin(7 * s)), 0, 1);
        };
        const Scene scene = scene_with(Curve::conic(Conic::circle(center, radius)), flat, {16, 16});
        const Verdict verdict =
            judge(renderer.render(scene), visible_samples({circle}, glm::dmat4(1), {16, 16}));
        CHECK((verdict.drawn > 0 && verdict.stray == 0 && verdict.uncovered == 0));
    }
}

TEST_CASE("the paper's hyperbola: w=off loses a branch, and after-divide joins the two") {
    const Conic hyperbola = Conic::from_matrix({{{1, 0, -2}, {0, std::sqrt(2.0), 0}, {1, 0, 2}}});
    for (const CurveMethod method : {CurveMethod::adaptive, CurveMethod::steps, CurveMethod::analytic}) {
        CAPTURE(method);
        Scene scene =
            scene_with(Curve::conic(hyperbola).with({method}), {.projection = Projection::none}, {80, 80});
        const Color positive = scene.curves[0].color = rgb(0x00ff00);
        const Color negative = *(scene.curves[0].negative_color = rgb(0xff0000));
        const auto picture = [&](const char* spec) {
            Renderer renderer({.threads = 1});
            renderer.set_clipper(parse_spec(spec));
            return Image(renderer.render(scene));
        };
        const Image right = picture("blinn-newell");
        CHECK(count_of(right, negative, 0, 21) > 45);
        CHECK(count_of(right, positive, 59, 80) > 45);
        CHECK(count_of(right, rgb(0), 21, 59) == 38 * 80);

        const Image lost = picture("blinn-newell:w=off");
        CHECK(count_of(lost, negative) == 0);
        CHECK(count_of(lost, positive) == count_of(right, positive));

        CHECK(count_of(picture("after-divide"), rgb(0), 21, 59) < 38 * 80 - 60);
    }
}

TEST_CASE("a mesh hides the part of a curve that is behind it") {
    // A ring seen edge on, with a wall through its centre: the near half is in front, the far half behind.
    Scene scene =
        scene_with(Curve::conic(Conic::circle({0, 0}, 1)), {.eye = {0, -4, 1}, .up = {0, 0, 1}}, {96, 64});
    const MeshData wall{.positions = {{-9, 0, -9, 1}, {9, 0, -9, 1}, {0, 0, 9, 1}}, .triangles = {{0, 1, 2}}};
    scene.meshes.push_back({Mesh(wall), {.color = rgb(0x0000ff), .shading = Shading::unlit}});
    const Formula near_half = [](double s) {
        return glm::dvec4(std::cos(M_PI * s), -std::sin(M_PI * s), 0, 1);
    };
    const auto samples =
        visible_samples({near_half}, clip_matrix(scene.camera->at(0), scene.size), scene.size);
    const Verdict verdict = judge(Renderer().render(scene), samples);
    CHECK(verdict.stray == 0);
    CHECK(verdict.uncovered == 0);
}

}  // namespace frusta::testing
