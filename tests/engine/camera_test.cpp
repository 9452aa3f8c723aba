// Cameras without a far plane, oblique ones and those of GPUs, and what turns to face them.
#include <doctest/doctest.h>

#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/survey.hpp>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "engine/fixtures.hpp"
#include "support/mesa.hpp"
#include "support/pictures.hpp"

namespace frusta::testing {
namespace {

constexpr Camera endless_camera{
    .eye = {0, 0, 0}, .target = {0, 0, -1}, .fov = 90, .near = 1, .far = INFINITY};

/// The pixels of a colour, from the first to the last in x and y.
Bounds pixels_of(const Image& image, Color color) {
    Bounds box;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (image.at(x, y) == color) box.add({x, y, 0, 1});
        }
    }
    return box;
}

TEST_CASE("without a far plane, what is far ahead or at infinity shows, and nothing from behind the eye") {
    for (const double w : {1e-3, 1e-12, 0.0}) {
        for (const double z : {-1.0, 1.0}) {
            const std::vector<glm::dvec4> corners{{-0.5, -0.5, z, w}, {0.5, -0.5, z, w}, {0, 0.5, z, w}};
            std::vector<Scene> scenes(3, {.size = {40, 40}, .camera = endless_camera});
            add_unlit(scenes[0], soup(corners));
            scenes[1].polygons.push_back({.points = corners, .fill = white});
            add_segments(scenes[2], {corners[0], corners[1]});
            for (int kind = 0; kind < 3; ++kind) {
                const Primitive slot = kind < 2 ? Primitive::polygon : Primitive::segment;
                for (const std::string& clipper : sound_clippers(slot)) {
                    Renderer renderer({.threads = 1});
                    renderer.set_clipper(slot, parse_spec(clipper));
                    INFO(clipper, ", kind ", kind, ", z ", z, ", w ", w);
                    const int expected = z > 0 ? 0 : kind < 2 ? 200 : 20;
                    CHECK(std::abs(count_pixels(renderer.render(scenes[kind]), white) - expected) <=
                          (z < 0 && kind == 2 ? 1 : 0));
                }
            }
        }
    }
    CHECK_THROWS_AS(validate({.projection = Projection::orthographic, .far = INFINITY}), Error);
    CHECK_THROWS_AS(validate({.far = NAN}), Error);
}

TEST_CASE("without a far plane, fog goes by distance, and depth cueing by the depth of the scene") {
    Scene scene{.size = {8, 8}, .camera = endless_camera};
    add_unlit(scene, sheet(1, -30));
    scene.meshes[0].transform = glm::scale(glm::dmat4(1), {10, 10, 1});
    CHECK(color_distance(Renderer().render(scene, {.look = Look{.fog = Fog{10, 90}}}).at(4, 4),
                         rgb(0xbfbfbf)) <= 1);
    const double far = with_far_plane(endless_camera, scene, 0).far;
    CHECK(far > 30);
    CHECK(std::abs(Renderer().render(scene, {.look = Look{.depth_cue = 1}}).at(4, 4).r -
                   255 * (1 - 29 / (far - 1))) <= 1);
}

TEST_CASE("an oblique camera is an off-axis frustum, or a shear about its target") {
    Camera camera{.fov = 90, .near = 2, .far = 50, .oblique = {0.5, -0.25}};
    const glm::dmat4 expected = glm::frustumRH_NO(-3.0, 5.0, -2.5, 1.5, 2.0, 50.0);
    for (int i = 0; i < 4; ++i)
        CHECK(glm::distance(perspective_normalization(camera, 2)[i], expected[i]) < 1e-12);

    camera.projection = Projection::orthographic;
    const glm::dmat4 matrix = perspective_normalization(camera, 1) * view_transform(camera);
    CHECK(glm::length(glm::dvec2(matrix * glm::dvec4(camera.target, 1))) < 1e-12);
    CHECK(glm::distance(glm::dvec2(matrix * glm::dvec4(0.3, 0, -1, 1)), {-0.2, 0.25}) < 1e-12);
}

TEST_CASE("a matrix with a GPU's convention gives Mesa's picture, whatever the signs of w") {
    const Size size{64, 48};
    const Mesa mesa(size);
    const auto clip_control = reinterpret_cast<PFNGLCLIPCONTROLPROC>(OSMesaGetProcAddress("glClipControl"));
    Dice dice(61);
    int drawn = 0;
    for (int i = 0; i < 30; ++i) {
        const auto convention = static_cast<Convention>(1 + i % 3);
        std::vector<glm::dvec4> positions(12);
        std::vector<Color> colors(12);
        for (glm::dvec4& position : positions) position = any_point(dice, 2) * glm::dvec4(1, 1, 0.6, 1);
        for (Color& color : colors) color = dice.color();
        clip_control(GL_LOWER_LEFT,
                     convention == Convention::opengl ? GL_NEGATIVE_ONE_TO_ONE : GL_ZERO_TO_ONE);
        glClearDepth(convention == Convention::reversed ? 0 : 1);
        glDepthFunc(convention == Convention::reversed ? GL_GEQUAL : GL_LEQUAL);
        Mesa::clear();
        glBegin(GL_TRIANGLES);
        for (std::size_t k = 0; k < positions.size(); ++k) {
            glColor4ubv(&colors[k].r);
            glVertex4dv(&positions[k].x);
        }
        glEnd();
        Scene scene{.size = size, .camera = Camera{.matrix = glm::dmat4(1), .convention = convention}};
        add_unlit(scene, soup(positions, colors));
        const Image image = Renderer().render(scene);
        drawn += static_cast<int>(size.area()) - count_pixels(image, black);
        INFO("case ", i);
        CHECK(differences(image, mesa.image(), 1).beyond_a_pixel == 0);
    }
    CHECK(drawn > 10'000);
}

TEST_CASE("a survey knows that a GPU's convention hides a curve's negative w") {
    const Curve curve = Curve::bezier({{0, 0, 0, -1}, {0.5, 0, 0, -1}});
    for (const Convention convention : {Convention::projective, Convention::opengl}) {
        const Scene scene{.size = {16, 16},
                          .camera = Camera{.matrix = glm::dmat4(1), .convention = convention},
                          .curves = {{curve}}};
        const bool hidden = convention == Convention::opengl;
        CHECK((count_pixels(Renderer().render(scene), white) == 0) == hidden);
        CHECK(survey(scene, {}, Space::clip).segment_notes.at(0).one_sided == hidden);
    }
}

TEST_CASE("a sprite is the same rectangle from every side, and an upright one is foreshortened from above") {
    Dice dice(62);
    Scene scene{.size = {80, 80}};
    const glm::dmat4 place =
        glm::scale(glm::rotate(glm::translate(glm::dmat4(1), {3, 1, 2}), 1.0, {1, 2, 3}), {2, 1, 1});
    scene.meshes.push_back({Mesh(sprite_rectangle({1, 1}, {0, 0})),
                            {.shading = Shading::unlit, .cull = Cull::back},
                            place,
                            Facing::camera});
    for (int i = 0; i < 12; ++i) {
        const Camera camera{.projection = static_cast<Projection>(i % 2),
                            .eye = glm::dvec3(3, 1, 2) + 4.0 * any_direction(dice),
                            .target = {3, 1, 2},
                            .up = any_direction(dice),
                            .fov = 90,
                            .height = 8};
        const Image image = Renderer().render(scene, {.camera = camera});
        CHECK(count_pixels(image, white) == 200);
        CHECK(pixels_of(image, white).min == glm::dvec3(40, 30, 0));
    }
    scene.meshes[0].facing = Facing::upright;
    const Camera above{
        .projection = Projection::orthographic, .eye = {0, 5, 2}, .target = {3, 1, 2}, .height = 8};
    CHECK(count_pixels(Renderer().render(scene, {.camera = above}), white) == 120);  // the cosine is 3/5
}

TEST_CASE("a label stands at its place, in whole pixels, unless that is out of view") {
    Scene scene{.size = {80, 80}, .camera = endless_camera};
    scene.labels.push_back({[](double time) { return std::string(time < 1 ? "H" : "HH\nH"); },
                            [](double time) { return glm::dvec3(-1, 1, time < 2 ? -2 : 2); },
                            false,
                            {0, 1},
                            white,
                            2});
    const Bounds one = pixels_of(Renderer().render(scene), white);
    CHECK(one.min == glm::dvec3(20, 20, 0));
    CHECK(one.max == glm::dvec3(31, 37, 0));  // an H is 6 by 9, and has 22 dots
    CHECK(count_pixels(Renderer().render(scene, {.time = 1}), white) == 3 * 22 * 4);
    CHECK(count_pixels(Renderer().render(scene, {.time = 2}), white) == 0);
}

TEST_CASE("a wireframe look keeps the shape of a dense mesh, and room between its lines") {
    Scene scene{.size = {200, 200}, .camera = Camera{.eye = {0, 0, 3}, .fov = 45}};
    add_unlit(scene, ball(60, 120));
    const Image filled = Renderer().render(scene),
                lines = Renderer().render(scene, {.look = Look{.wireframe = true}});
    const int area = count_pixels(filled, white);
    CHECK(count_pixels(Renderer().render(scene, {.draw = DrawMode::hidden_line}), white) > 0.6 * area);
    CHECK(count_pixels(lines, white) < 0.3 * area);
    CHECK(glm::distance(pixels_of(lines, white).min, pixels_of(filled, white).min) < 3);
    CHECK(glm::distance(pixels_of(lines, white).max, pixels_of(filled, white).max) < 3);
}

}  // namespace
}  // namespace frusta::testing
