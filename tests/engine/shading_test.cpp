// Colours, judged by closed formulas.
#include <doctest/doctest.h>

#include <cmath>
#include <glm/ext/matrix_transform.hpp>

#include "engine/fixtures.hpp"

namespace frusta::testing {
namespace {

/// One cell gives large polygons, and 32 give small triangles: the two paths of the rasterizer.
constexpr std::array both_paths{1, 32};

Scene textured_sheet(Size size, int cells, const Image& picture, Filter filter, bool mipmaps) {
    Scene scene = flat_scene(size);
    scene.meshes.push_back({Mesh(sheet(cells, 0)),
                            {.texture = std::make_shared<Texture>(picture),
                             .filter = filter,
                             .mipmaps = mipmaps,
                             .shading = Shading::unlit}});
    return scene;
}

TEST_CASE("an unlit colour reaches the image unchanged") {
    Dice dice(10);
    Renderer renderer;
    for (int i = 0; i < 20; ++i) {
        const Color color = dice.color();
        Scene scene = flat_scene({64, 64});
        MeshData mesh = sheet(both_paths[i % 2], 0);
        for (glm::dvec4& position : mesh.positions) position *= 1 << dice.whole(0, 4);
        if (i % 4 < 2) mesh.colors.assign(mesh.positions.size(), color);
        add_unlit(scene, mesh, i % 4 < 2 ? white : color);
        CHECK(count_pixels(renderer.render(scene), color) == 64 * 64);
    }
}

TEST_CASE("a texture drawn texel for pixel is itself, under either filter") {
    Dice dice(11);
    const Image picture = noise({96, 64}, dice);
    for (const int cells : both_paths) {
        for (const Filter filter : {Filter::nearest, Filter::bilinear}) {
            CHECK(
                (Renderer().render(textured_sheet(picture.size(), cells, picture, filter, true)) == picture));
        }
    }
}

TEST_CASE("mipmaps turn a fine checker into its mean, and a cut-out shows what is behind") {
    Image checker({256, 256}), holes({2, 1}, white);
    for (int i = 0; i < 256 * 256; ++i) checker.pixels()[i] = (i + i / 256) % 2 == 0 ? rgb(0xc8c8c8) : black;
    holes.at(1, 0).a = 0;
    Renderer renderer;
    for (const int cells : both_paths) {
        for (const Filter filter : {Filter::nearest, Filter::bilinear}) {
            CHECK(count_pixels(renderer.render(textured_sheet({50, 50}, cells, checker, filter, true)),
                               rgb(0x646464)) == 2500);
        }
        CHECK(count_pixels(renderer.render(textured_sheet({50, 50}, cells, checker, Filter::nearest, false)),
                           rgb(0x646464)) == 0);

        Scene scene = textured_sheet({64, 64}, cells, holes, Filter::nearest, false);
        add_unlit(scene, sheet(1, 0), rgb(0xff0000));
        scene.meshes[1].transform = glm::translate(glm::dmat4(1), {0, 0, 0.5});
        const Image& image = renderer.render(scene);
        CHECK(count_pixels(image, white) == 32 * 64);
        CHECK(count_pixels(image, rgb(0xff0000)) == 32 * 64);
        CHECK(image.at(0, 0) == white);
    }
}

TEST_CASE("attributes are correct in perspective, or linear on the screen under the affine look") {
    const std::vector<glm::dvec4> corners{{-1, -1, 0, 1}, {4, -4, 0, 4}, {4, 4, 0, 4}, {-1, 1, 0, 1}};
    const std::vector<Color> colors{black, white, white, black};
    Renderer renderer;
    for (const int width : {16, 200}) {
        Scene scene = flat_scene({width, width}), line = scene;
        add_unlit(scene, {.positions = corners, .colors = colors, .triangles = {{0, 1, 2}, {0, 2, 3}}});
        line.lines.push_back({LineSet({{{-1, 0, 0, 1}, {4, 0, 0, 4}}, {black, white}, {{0, 1}}})});
        const auto worst_error = [&](const Scene& drawn, double affine, double length) {
            const Image& image = renderer.render(drawn, {.look = Look{.affine = affine}});
            const int middle = width / 2;
            double worst = 0;
            for (int x = 0; x < width; ++x) {
                const double s = (x + 0.5) / length, correct = s / 4 / (s / 4 + 1 - s);
                worst = std::max(worst,
                                 std::abs(image.at(x, middle).r - 255 * (correct + (s - correct) * affine)));
            }
            return worst;
        };
        for (const double affine : {0.0, 0.5, 1.0}) CHECK(worst_error(scene, affine, width) <= 0.51);
        // A line ends a subpixel inside the right border.
        CHECK(worst_error(line, 0, width - 1.0 / 256) <= 0.51);
    }
}

TEST_CASE("lighting follows Lambert's law on whichever side is seen") {
    Renderer renderer;
    for (const Shading shading : {Shading::flat, Shading::gouraud}) {
        for (const int cells : both_paths) {
            for (const double turn : {0.0, 0.7, 3.0}) {
                Scene scene{.size = {64, 64},
                            .camera = Camera{.eye = {0, 0, 2}},
                            .ambient = rgb(0x333333),
                            .lights = {{{0, 3, 4}, rgb(0xcccccc)}}};
                const glm::dmat4 turned = glm::rotate(glm::dmat4(1), turn, {0, 1, 0});
                scene.meshes.push_back({Mesh(sheet(cells, 0)),
                                        {.color = rgb(0xc80000), .shading = shading},
                                        glm::scale(turned, {1, 2, -3})});
                const double expected = 200 * (0.2 + 0.8 * 0.8 * std::abs(std::cos(turn)));
                CHECK(std::abs(renderer.render(scene).at(32, 32).r - expected) <= 0.65);
            }
        }
    }
}

TEST_CASE("Phong shading gives a sphere its normal at each pixel, and a highlight") {
    Scene scene{.size = {100, 100},
                .camera = Camera{.projection = Projection::orthographic},
                .ambient = black,
                .lights = {{{0, 0, 1}}}};
    scene.meshes.push_back({Mesh(ball(40, 80)), {.color = rgb(0x800000), .shading = Shading::phong}});
    const Image image = Renderer().render(scene);
    for (int x = 50; x < 95; ++x) {
        const double across = (x + 0.5) / 50 - 1, facing = std::sqrt(1 - across * across - 1e-4);
        const double highlight = 0.4 * 255 * std::pow(facing, 32);
        CHECK(std::abs(image.at(x, 50).r - (128 * facing + highlight)) <= 1.5);
        CHECK(std::abs(image.at(x, 50).g - highlight) <= 1.5);
    }
}

TEST_CASE("a flat colour survives when its vertex is clipped away") {
    Scene scene = flat_scene({40, 40});
    scene.ambient = white;
    scene.lights = {{{0, 0, 1}, black}};
    const MeshData triangle =
        soup({{-0.5, -0.5, 0, 1}, {0.5, -0.5, 0, 1}, {0, 20, -9, 1}}, {white, white, rgb(0x123456)});
    scene.meshes.push_back({Mesh(triangle), {.shading = Shading::flat}});
    for (const std::string& clipper : sound_clippers(Primitive::polygon)) {
        Renderer renderer;
        renderer.set_clipper(parse_spec(clipper));
        const Image& image = renderer.render(scene);
        CHECK(count_pixels(image, rgb(0x123456)) > 400);
        CHECK(count_pixels(image, rgb(0x123456)) + count_pixels(image, black) == 1600);
    }
}

TEST_CASE("fog grows linearly with the distance from the eye") {
    Renderer renderer;
    for (const Projection projection : {Projection::perspective, Projection::orthographic}) {
        for (const double distance : {1.0, 4.0, 7.0, 12.0}) {
            Scene scene{.size = {32, 32},
                        .background = rgb(0x0000ff),
                        .camera = Camera{.projection = projection, .eye = {0, 0, distance}}};
            scene.look.fog = Fog{2, 10};
            add_unlit(scene, sheet(1, 0), rgb(0xff0000));
            const Color color = renderer.render(scene).at(16, 16);
            const double share = std::clamp((distance - 2) / 8, 0.0, 1.0);
            CHECK(std::abs(color.b - 255 * share) <= 0.51);
            CHECK(std::abs(color.r - 255 * (1 - share)) <= 0.51);
        }
    }
}

TEST_CASE("the nearer surface shows, and at equal depth the later one") {
    Renderer renderer;
    for (const int first : both_paths) {
        for (const int second : both_paths) {
            for (const double depth : {-0.1, 0.0, 0.1}) {
                Scene scene = flat_scene({64, 64});
                add_unlit(scene, sheet(first, 0), rgb(0xff0000));
                add_unlit(scene, sheet(second, 0), white);
                scene.meshes[1].transform = glm::translate(glm::dmat4(1), {0, 0, depth});
                CHECK(count_pixels(renderer.render(scene), white) == (depth <= 0 ? 64 * 64 : 0));
            }
        }
    }
}

TEST_CASE("culling goes by the winding, which a mirroring transform does not change") {
    Renderer renderer;
    for (const int cells : both_paths) {
        for (const double mirror : {1.0, -1.0}) {
            for (const Cull cull : {Cull::back, Cull::front}) {
                Scene scene = flat_scene({64, 64});
                add_unlit(scene, sheet(cells, 0));
                scene.meshes[0].material.cull = cull;
                scene.meshes[0].transform = glm::scale(glm::dmat4(1), {mirror, 1, 1});
                CHECK(count_pixels(renderer.render(scene), white) == (cull == Cull::back ? 64 * 64 : 0));
            }
        }
    }
}

}  // namespace
}  // namespace frusta::testing
