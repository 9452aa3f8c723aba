// Which pixels are drawn, judged by the plain rasterizer and by distances.
#include <doctest/doctest.h>

#include <cmath>

#include "engine/fixtures.hpp"
#include "engine/plain_rasterizer.hpp"

namespace frusta::testing {
namespace {

constexpr Size odd_size{150, 90};  // no multiple of a bin

glm::dvec4 in_clip_space(Subpixel p, double w = 1) {
    return glm::dvec4(static_cast<double>(p.x) / (128 * odd_size.width) - 1,
                      1 - static_cast<double>(p.y) / (128 * odd_size.height), 0, 1) *
           w;
}

/// Half of all coordinates fall on pixel centres or corners, where the ties are.
Subpixel any_subpixel(Dice& dice, Subpixel around, int pixels) {
    const auto near = [&](std::int64_t centre) {
        const std::int64_t value = centre + dice.whole(-256 * pixels, 256 * pixels);
        return dice.coin() ? value / 128 * 128 : value;
    };
    return {near(around.x), near(around.y)};
}

Subpixel in_image(Subpixel p) {
    return {std::clamp<std::int64_t>(p.x, 0, 256 * odd_size.width - 1),
            std::clamp<std::int64_t>(p.y, 0, 256 * odd_size.height - 1)};
}

Subpixel anywhere(Dice& dice) {
    return {dice.whole(0, 256 * odd_size.width), dice.whole(0, 256 * odd_size.height)};
}

template <class Expected, class Found>
int disagreements(const Expected& expected, const Found& found) {
    int count = 0;
    for (int y = 0; y < odd_size.height; ++y) {
        for (int x = 0; x < odd_size.width; ++x) count += expected(x, y) != found(x, y) ? 1 : 0;
    }
    return count;
}

TEST_CASE("triangles of every size cover the pixels of the plain rasterizer") {
    Dice dice(1);
    Grid<int> expected(odd_size);
    std::vector<glm::dvec4> positions;
    for (int i = 0; i < 1500; ++i) {
        const int pixels = i % 25 == 0 ? 140 : dice.whole(1, 20);
        const bool is_sliver = i % 7 == 0;
        const Subpixel a = anywhere(dice), b = any_subpixel(dice, a, is_sliver ? 120 : pixels);
        const Subpixel c = any_subpixel(dice, is_sliver ? b : a, is_sliver ? 1 : pixels);
        const Subpixel corner = any_subpixel(dice, a, 1);
        const double sign = i % 11 == 0 ? -1 : 1;
        for (const Subpixel p : {corner, b, c})
            positions.push_back(in_clip_space(p, sign * (1 << dice.whole(0, 3))));
        const auto [left, right] = std::minmax({corner.x / 256, b.x / 256, c.x / 256});
        const auto [top, bottom] = std::minmax({corner.y / 256, b.y / 256, c.y / 256});
        for (int y = std::max(static_cast<int>(top), 0); y <= bottom && y < odd_size.height; ++y) {
            for (int x = std::max(static_cast<int>(left), 0); x <= right && x < odd_size.width; ++x) {
                expected.at(x, y) += triangle_covers(corner, b, c, centre_of(x, y)) ? 1 : 0;
            }
        }
    }
    Scene scene = flat_scene(odd_size);
    add_unlit(scene, soup(positions));

    for (const Simd level : simd_levels()) {
        for (const char* clipper : {"guard-band", "scissor"}) {  // neither cuts these
            INFO(name_of(level), " ", std::string(clipper));
            Renderer renderer({.simd = level});
            renderer.set_clipper(parse_spec(clipper));
            renderer.render(scene, {.probe = true});
            CHECK(disagreements([&](int x, int y) { return expected.at(x, y); },
                                [&](int x, int y) { return int{renderer.probe().hits.at(x, y)}; }) == 0);
        }
    }
}

TEST_CASE("concave and self-crossing polygons with holes are filled by the even-odd rule") {
    Dice dice(2);
    Renderer renderer;
    for (int i = 0; i < 24; ++i) {
        std::vector<std::vector<Subpixel>> rings(dice.whole(1, 3));
        std::vector<std::vector<glm::dvec4>> placed;
        for (std::vector<Subpixel>& ring : rings) {
            placed.emplace_back();
            for (int k = dice.whole(3, 8); k > 0; --k) {
                ring.push_back(any_subpixel(dice, centre_of(75, 45), i % 4 == 0 ? 9 : 100));
                placed.back().push_back(in_clip_space(ring.back()));
            }
        }
        Scene scene = flat_scene(odd_size);
        scene.polygons.push_back({placed[0], {placed.begin() + 1, placed.end()}, white});
        renderer.set_clipper(parse_spec(i % 2 == 0 ? "guard-band" : "scissor"));
        const Image& image = renderer.render(scene);
        INFO("polygon ", i);
        CHECK(disagreements([&](int x, int y) { return rings_cover(rings, centre_of(x, y)); },
                            [&](int x, int y) { return image.at(x, y) == white; }) == 0);
    }
}

TEST_CASE("thin lines take the pixels of the diamond rule, in either direction") {
    Dice dice(3);
    for (const Simd level : {Simd::scalar, Simd::automatic}) {
        Renderer renderer({.threads = 1, .simd = level});
        for (int round = 0; round < 6; ++round) {
            Image expected(odd_size);
            std::vector<glm::dvec4> positions;
            for (int i = 0; i < 70; ++i) {
                const Subpixel a = in_image(any_subpixel(dice, anywhere(dice), 1));
                const Subpixel b =
                    i % 10 == 0 ? a : in_image(any_subpixel(dice, a, i % 10 == 1 ? 150 : dice.whole(1, 12)));
                positions.insert(positions.end(), {in_clip_space(a), in_clip_space(b)});
                for (auto y = static_cast<int>(std::min(a.y, b.y) / 256); y <= std::max(a.y, b.y) / 256;
                     ++y) {
                    for (auto x = static_cast<int>(std::min(a.x, b.x) / 256); x <= std::max(a.x, b.x) / 256;
                         ++x) {
                        if (line_covers(a, b, centre_of(x, y))) expected.at(x, y) = white;
                    }
                }
            }
            for (int direction = 0; direction < 2; ++direction) {
                Scene scene = flat_scene(odd_size);
                add_segments(scene, positions);
                CHECK((renderer.render(scene) == expected));
                std::reverse(positions.begin(), positions.end());
            }
        }
    }
}

TEST_CASE("wide lines hold the pixels within half their width, and antialiased ones fade over a pixel") {
    Dice dice(4);
    Renderer renderer;
    for (int i = 0; i < 16; ++i) {
        const Subpixel a = anywhere(dice), b = anywhere(dice);
        const Stroke stroke{dice.between(1.5, 40), i % 2 == 1};
        Scene scene = flat_scene(odd_size), reversed = scene;
        add_segments(scene, {in_clip_space(a), in_clip_space(b)}, stroke);
        add_segments(reversed, {in_clip_space(b), in_clip_space(a)}, stroke);
        const Image image = renderer.render(scene);
        CHECK((image == renderer.render(reversed)));
        const auto is_right = [&](int x, int y) {
            const double inside =
                stroke.width / 2 -
                distance_to_segment({a.x, a.y}, {b.x, b.y}, {256 * x + 128, 256 * y + 128}) / 256;
            if (stroke.antialias)
                return std::abs(image.at(x, y).g - 255 * std::clamp(inside + 0.5, 0.0, 1.0)) <= 1;
            return std::abs(inside) < 1.0 / 256 || (image.at(x, y) == white) == (inside > 0);
        };
        CHECK(disagreements(is_right, [](int, int) { return true; }) == 0);
    }
}

TEST_CASE("a level line of whole width has that many rows, wherever it lies") {
    Renderer renderer;
    for (const int width : {1, 2, 3, 4}) {
        for (const std::int64_t y : {256 * 40, 256 * 40 + 128, 256 * 40 + 77}) {
            Scene scene = flat_scene(odd_size);
            add_segments(scene, {in_clip_space({-5000, y}), in_clip_space({50000, y})},
                         {static_cast<double>(width)});
            const Image& image = renderer.render(scene);
            int rows = 0;
            for (int row = 0; row < odd_size.height; ++row) rows += image.at(70, row) == white ? 1 : 0;
            CHECK(rows == width);
        }
    }
}

TEST_CASE("a quad that only touches the border draws nothing") {
    for (const std::string& clipper : sound_clippers(Primitive::polygon)) {
        Renderer renderer;
        renderer.set_clipper(parse_spec(clipper));
        for (const glm::dvec2 shift :
             {glm::dvec2(2, 0), glm::dvec2(-2, 0), glm::dvec2(0, 2), glm::dvec2(0, -2), glm::dvec2(2, 2)}) {
            std::vector<glm::dvec4> corners{{-1, -1, 0, 1}, {1, -1, 0, 1}, {1, 1, 0, 1}, {-1, 1, 0, 1}};
            for (glm::dvec4& corner : corners) corner += glm::dvec4(shift, 0, 0);
            Scene scene = flat_scene(odd_size);
            add_unlit(scene, {.positions = corners, .triangles = {{0, 1, 2}, {0, 2, 3}}});
            scene.polygons.push_back({corners, {}, white});
            renderer.render(scene);
            INFO(clipper);
            CHECK(renderer.statistics().fragments == 0);
        }
    }
}

TEST_CASE("an outline along the border of the view shows on all four sides") {
    Scene scene = flat_scene(odd_size);
    scene.polygons.push_back({.points = {{-9, -9, 0, 1}, {9, -9, 0, 1}, {0, 30, 0, 1}}, .outline = white});
    Renderer renderer;
    renderer.set_clipper(parse_spec("sutherland-hodgman"));
    CHECK(count_pixels(renderer.render(scene), white) == 2 * (odd_size.width + odd_size.height) - 4);
}

TEST_CASE("with four samples an edge's pixels show its coverage, within a quarter") {
    // The half plane above a line of slope 1/16, as large and as small triangles.
    for (const int strips : {1, 16}) {
        Scene scene = flat_scene({64, 8});
        scene.look.samples = 4;
        const auto on_line = [&](int i, double rise) {
            return glm::dvec4(2.0 * i / strips - 1, 1.0 * i / strips - 0.5 + rise, 0, 1);
        };
        for (int i = 0; i < strips; ++i)
            add_unlit(scene, soup({on_line(i, 0), on_line(i + 1, 0), on_line(i, 2), on_line(i + 1, 0),
                                   on_line(i + 1, 2), on_line(i, 2)}));
        const Image image = Renderer().render(scene);
        double total = 0;
        for (int x = 0; x < 64; ++x) {
            for (int y = 0; y < 8; ++y) {
                const double covered = std::clamp(6 - (x + 0.5) / 16 - y, 0.0, 1.0);
                CHECK(std::abs(image.at(x, y).r / 255.0 - covered) < 0.25);
                total += image.at(x, y).r / 255.0;
            }
        }
        CHECK(std::abs(total - 64 * 4) < 0.5);
    }
}

}  // namespace
}  // namespace frusta::testing
