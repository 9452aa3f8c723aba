// Lines at borders and corners, and their colours.
#include <doctest/doctest.h>

#include <cmath>

#include "engine/fixtures.hpp"
#include "support/pictures.hpp"

namespace frusta::testing {
namespace {

glm::dvec4 at_pixel(glm::dvec2 pixel, Size size) {
    return {2 * pixel.x / size.width - 1, 1 - 2 * pixel.y / size.height, 0, 1};
}

/// The pixels that are not as a stroke from a to b should leave them.
int stroke_faults(const Image& image, glm::dvec2 a, glm::dvec2 b, Stroke stroke) {
    int faults = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const double inside = stroke.width / 2 - distance_to_segment(a, b, {x + 0.5, y + 0.5});
            const bool is_right =
                stroke.antialias ? std::abs(image.at(x, y).g - 255 * std::clamp(inside + 0.5, 0.0, 1.0)) < 3
                                 : std::abs(inside) < 0.01 || (image.at(x, y) == white) == (inside > 0);
            faults += is_right ? 0 : 1;
        }
    }
    return faults;
}

TEST_CASE("a wide line shows wherever it reaches the picture, as a segment, a curve or an outline") {
    Dice dice(21);
    Renderer renderer({.threads = 1});
    const std::vector<std::string> clippers = sound_clippers(Primitive::segment);
    int only_fringes = 0;
    for (std::size_t i = 0; i < 240; ++i) {
        const Size size = i % 4 == 0 ? Size{4, 3} : Size{40, 30};
        const Stroke stroke{dice.between(1.1, 80), dice.coin()};
        const auto anywhere = [&] { return glm::dvec2(any_point(dice, 60)); };
        const glm::dvec2 a = anywhere(), b = i % 10 == 0 ? a : anywhere();
        const std::vector ends{at_pixel(a, size), at_pixel(b, size)};
        Scene scene = flat_scene(size);
        if (i % 3 == 0) add_segments(scene, ends, stroke);
        if (i % 3 == 1) scene.curves.push_back({.curve = Curve::bezier(ends), .stroke = stroke});
        if (i % 3 == 2)
            scene.polygons.push_back(
                {.points = {ends[0], ends[1], ends[1]}, .outline = white, .stroke = stroke});
        renderer.set_clipper(Primitive::segment, parse_spec(clippers[i / 7 % clippers.size()]));
        const Image image = renderer.render(scene);
        INFO("line ", i);
        CHECK(stroke_faults(image, a, b, stroke) == 0);
        const PrimitiveStatistics& counts = renderer.statistics().segments;
        only_fringes += i % 3 == 0 && counts.rejected == 1 && count_pixels(image, white) > 0 ? 1 : 0;
        CHECK((renderer.render(scene, {.pretest = false}) == image));
    }
    CHECK(only_fringes > 10);
}

TEST_CASE("rects and windows keep just those pixels of a wide line that they keep of a polygon") {
    constexpr Size size{150, 70};
    const std::vector<glm::dvec2> diamond{{0.7, 0}, {0, 0.9}, {-1.4, 0}, {0, -0.8}};
    const std::vector<glm::dvec2> comb{{-0.8, -0.8}, {0.8, -0.8}, {0.8, 0.8}, {0.1, 0.8},
                                       {0.03, -0.3}, {-0.1, 0.8}, {-0.8, 0.8}};
    const Volume rect = Volume::rect({-0.5, -0.6}, {1e6, 0.4});
    Dice dice(22);
    for (const std::vector<Volume>& volumes :
         {std::vector{rect}, {Volume::window(diamond)}, {Volume::window(comb), rect}}) {
        Scene filled = flat_scene(size);
        add_unlit(filled, sheet(1, 0));
        filled.volumes = volumes;
        Renderer renderer({.threads = 1}), plain({1, Simd::scalar});
        const Image open = renderer.render(filled);
        for (int i = 0; i < 12; ++i) {
            Scene scene = flat_scene(size);
            for (int k = 0; k < 4; ++k) {
                const auto anywhere = [&] { return glm::dvec4(glm::dvec2(any_point(dice, 1.2)), 0, 1); };
                add_segments(scene, {anywhere(), anywhere()},
                             {dice.between(1.1, k == 0 ? 1.4 : 15), dice.coin()}, dice.color());
            }
            Image expected = plain.render(scene);
            for (std::size_t k = 0; k < size.area(); ++k) {
                if (open.pixels()[k] == black) expected.pixels()[k] = black;
            }
            scene.volumes = volumes;
            CHECK(differences(renderer.render(scene), expected, 0).in_place == 0);
            CHECK((plain.render(scene) == renderer.render(scene)));
        }
    }
}

TEST_CASE("a closed frame has all four corners, wherever they lie in their pixels") {
    constexpr Size size{16, 16};
    Dice dice(23);
    Renderer renderer({.threads = 1});
    for (int i = 0; i < 200; ++i) {
        const auto coordinate = [&](int least) {
            return least + dice.whole(0, 4) + dice.whole(0, i % 2 == 0 ? 0 : 7) / 8.0;
        };
        const double left = coordinate(1), top = coordinate(1), right = coordinate(9), bottom = coordinate(9);
        std::vector corners{at_pixel({left, top}, size), at_pixel({right, top}, size),
                            at_pixel({right, bottom}, size), at_pixel({left, bottom}, size)};
        if (dice.coin()) std::reverse(corners.begin(), corners.end());
        Image expected(size);
        for (int y = static_cast<int>(top); y <= bottom; ++y) {
            for (int x = static_cast<int>(left); x <= right; ++x) {
                if (x <= left || x + 1 > right || y <= top || y + 1 > bottom) expected.at(x, y) = white;
            }
        }
        Scene scene = flat_scene(size);
        if (i % 3 == 0) scene.lines.push_back({LineSet({corners, {}, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}})});
        if (i % 3 == 1)
            add_segments(scene, {corners[0], corners[1], corners[3], corners[2], corners[1], corners[2],
                                 corners[3], corners[0]});
        if (i % 3 == 2) scene.polygons.push_back({.points = corners, .outline = white});
        INFO("frame ", i);
        CHECK((renderer.render(scene) == expected));
        CHECK((renderer.render(scene, {.pretest = false}) == expected));
    }
}

TEST_CASE("the affine look holds for the colours of lines") {
    Renderer renderer;
    for (const Stroke stroke : {Stroke{}, Stroke{5}, Stroke{3, true}}) {
        for (const double affine : {0.0, 0.4, 1.0}) {
            Scene scene = flat_scene({101, 11});
            scene.look.affine = affine;
            scene.lines.push_back(
                {LineSet({{{-0.9, 0, 0, 1}, {2.7, 0, 0, 3}}, {black, white}, {{0, 1}}}), white, stroke});
            // Half way on the screen is a quarter of the way in space.
            CHECK(std::abs(renderer.render(scene).at(50, 5).r - 255 * (0.25 + 0.25 * affine)) <= 1);
        }
    }
}

}  // namespace
}  // namespace frusta::testing
