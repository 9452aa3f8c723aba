#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>
#include <set>

#include "raster/look_stage.hpp"

namespace frusta {
namespace {

const Look& preset_look(std::string_view name) {
    return std::ranges::find(look_presets(), name, &LookPreset::name)->look;
}

Image color_noise(Size size) {
    std::mt19937 random(7);
    Image image(size);
    for (Color& pixel : image.pixels()) pixel = rgb(random() & 0xffffff);
    return image;
}

Image finished(const Look& look, const Image& drawn, Size output, int threads = 1) {
    raster::Workers workers(threads);
    return raster::LookStage().apply(look, drawn, output, workers);
}

Image finished(const Look& look, const Image& drawn) {
    return finished(look, drawn, drawn.size());
}

std::set<std::uint32_t> color_set(std::span<const Color> colors) {
    std::set<std::uint32_t> set;
    for (const Color color : colors) set.insert(std::bit_cast<std::uint32_t>(color));
    return set;
}

double mean_green(const Image& image) {
    double sum = 0;
    for (const Color pixel : image.pixels()) sum += pixel.g;
    return sum / static_cast<double>(image.size().area());
}

Image flat_grey(int level) {
    return Image({8, 8}, rgb(level * 0x010101));
}

TEST_CASE("the clean look hands back the drawn picture itself") {
    const Image drawn = color_noise({9, 7});
    raster::Workers workers(1);
    raster::LookStage stage;
    CHECK(&stage.apply(preset_look("clean"), drawn, drawn.size(), workers) == &drawn);
}

TEST_CASE("upscaling repeats each pixel a whole number of times, to exactly the output size") {
    CHECK(raster::drawn_size({.resolution = 240}, {640, 480}) == Size{320, 240});
    CHECK(raster::drawn_size({.resolution = 240}, {1280, 720}) == Size{427, 240});
    CHECK(raster::drawn_size({.resolution = 240}, {50, 30}) == Size{50, 30});

    const Look look{.resolution = 10};
    for (const Size output : {Size{41, 31}, Size{40, 30}, Size{1, 29}}) {
        const Image drawn = color_noise(raster::drawn_size(look, output));
        Image expected(output);
        for (int y = 0; y < output.height; ++y) {
            for (int x = 0; x < output.width; ++x) expected.at(x, y) = drawn.at(x / 3, y / 3);
        }
        CHECK(finished(look, drawn, output) == expected);
    }
}

TEST_CASE("the palette presets hold 256, 16 and 2 colours, and show no others") {
    const Image drawn = color_noise({40, 30});
    for (const auto& [name, count] : {std::pair{"vga", 256U}, {"doom", 256U}, {"ega", 16U}, {"mono", 2U}}) {
        const auto palette = color_set(preset_look(name).palette);
        const auto shown = color_set(finished(preset_look(name), drawn).pixels());
        CHECK(palette.size() == count);
        CHECK(std::ranges::includes(palette, shown));
        CHECK(shown.size() > count / 2);
    }
}

TEST_CASE("a colour of the palette is not dithered") {
    const std::vector<Color> palette = {rgb(0x010203), rgb(0x8d4e21), rgb(0x915225), rgb(0xfefdfc)};
    for (const Color color : palette) {
        const Image flat({8, 8}, color);
        CHECK(finished({.palette = palette, .dither = true}, flat) == flat);
    }
}

TEST_CASE("without dithering a palette gives its nearest colour") {
    const Look look{.palette = {rgb(0x000000), rgb(0x808080), rgb(0xffffff)}};
    CHECK(finished(look, flat_grey(58)) == flat_grey(0));
    CHECK(finished(look, flat_grey(70)) == flat_grey(128));
    CHECK(finished(look, flat_grey(200)) == flat_grey(255));
}

TEST_CASE("one-bit dithering follows the grey level, and keeps nearly pure colours clean") {
    for (int level = 0; level < 256; level += 15) {
        // The first and last sixteenth are solid, and the rest is stretched. Six-bit matching is good to 3
        // levels, and the 64 patterns to 2 more.
        const double expected = std::clamp((level - 255 / 16.0) * 8 / 7, 0.0, 255.0);
        CHECK(std::abs(mean_green(finished(preset_look("mono"), flat_grey(level))) - expected) <=
              3 * 8 / 7.0 + 2);
    }
    CHECK(finished(preset_look("mono"), flat_grey(12)) == flat_grey(0));
}

TEST_CASE("15-bit colour has 32 levels, and dithering keeps the mean") {
    std::set<int> levels;
    for (int level = 0; level < 256; ++level) {
        const int rounded = finished({.color_bits = 15}, flat_grey(level)).at(3, 5).g;
        const Image dithered = finished({.color_bits = 15, .dither = true}, flat_grey(level));
        CHECK(std::abs(rounded - level) <= 4);
        CHECK(std::abs(mean_green(dithered) - level) <= 9 / 32.0);  // half of one of 16 steps between levels
        for (const Color pixel : dithered.pixels()) levels.insert(pixel.g);
    }
    CHECK(levels.size() == 32);
}

TEST_CASE("ega keeps the hue of a muted colour") {
    int green_over_red = 0;
    const Image shown = finished(preset_look("ega"), Image({8, 8}, rgb(0x507050)));
    for (const Color pixel : shown.pixels()) green_over_red += pixel.g - pixel.r;
    CHECK(green_over_red / 64 >= 0x70 - 0x50);
}

TEST_CASE("a phosphor shows brightness in its own colour") {
    const Look look{.phosphor = rgb(0xff8000)};
    CHECK(finished(look, flat_grey(255)).at(0, 0) == rgb(0xff8000));
    CHECK(finished(look, flat_grey(128)).at(0, 0) == rgb(0x804000));
    CHECK(finished(look, flat_grey(0)).at(0, 0) == rgb(0x000000));
}

TEST_CASE("glow is symmetric, fades with distance and keeps the hue") {
    Image drawn({128, 192});
    for (int y = 0; y < 192; ++y) drawn.at(63, y) = drawn.at(64, y) = rgb(0x00ff00);
    const Image lit = finished({.glow = 1}, drawn);
    CHECK(lit.at(64, 96) == rgb(0x00ff00));
    CHECK(lit.at(66, 96).g > 40);
    CHECK(lit.at(127, 96) == rgb(0x000000));
    for (int x = 64; x < 127; ++x) {
        CHECK(lit.at(x, 96) == lit.at(127 - x, 96));
        CHECK(lit.at(x, 96).g >= lit.at(x + 1, 96).g);
        CHECK(lit.at(x, 96).r == 0);
    }
}

TEST_CASE("scanlines darken every other row, or the lower half of each enlarged row") {
    const Image plain = finished({.scanlines = 0.5}, flat_grey(200));
    const Image enlarged = finished({.resolution = 8, .scanlines = 0.5}, flat_grey(200), {32, 32});
    for (int y = 0; y < 8; ++y) {
        CHECK(plain.at(2, y).g == (y % 2 == 0 ? 200 : 100));
        CHECK(enlarged.at(2, y).g == (y % 4 < 2 ? 200 : 100));
    }
}

TEST_CASE("a look depends neither on the threads nor on the frames before") {
    raster::Workers workers(3);
    raster::LookStage stage;
    for (const Size output : {Size{13, 701}, Size{1, 1}, Size{65, 2}}) {
        for (const LookPreset& preset : look_presets()) {
            const Image drawn = color_noise(raster::drawn_size(preset.look, output));
            const Image& shown = stage.apply(preset.look, drawn, output, workers);
            CHECK(shown.size() == output);
            CHECK(shown == finished(preset.look, drawn, output));
        }
    }
}

}  // namespace
}  // namespace frusta
