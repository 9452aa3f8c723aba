#include <algorithm>
#include <array>
#include <cstdlib>
#include <frusta/raster/look.hpp>

namespace frusta {
namespace {

/// The sixteen colours of an RGBI monitor, which showed dark yellow as brown.
std::vector<Color> ega_palette() {
    std::vector<Color> colors;
    for (std::uint32_t i = 0; i < 16; ++i) {
        const std::uint32_t hex = (i >> 2 & 1) * 0xaa0000 + (i >> 1 & 1) * 0x00aa00 + (i & 1) * 0x0000aa;
        colors.push_back(rgb(i == 6 ? 0xaa5500 : hex + (i >> 3) * 0x555555));
    }
    return colors;
}

/// Hue in degrees, saturation in percent, and value from 0 to 63: a VGA card has six bits a channel.
Color vga_color(int hue, int saturation, int value) {
    const auto channel = [&](int primary) {
        const int away = 180 - std::abs(std::abs(hue - primary) - 180);
        const int level = value - value * saturation * std::clamp(away - 60, 0, 60) / 6000;
        return static_cast<std::uint8_t>(level << 2 | level >> 4);
    };
    return {channel(0), channel(120), channel(240)};
}

/// Ramps from dark to light, as games laid out their palettes, so that a shaded surface keeps its hue.
std::vector<Color> vga_palette() {
    std::vector<Color> colors;
    for (const int value : {0, 3, 6, 9, 13, 17, 21, 25, 29, 33, 38, 43, 48, 53, 58, 63}) {
        colors.push_back(vga_color(0, 0, value));
    }
    // The hues crowd around earth and sky, where most scenes are.
    for (const int hue : {0, 20, 38, 58, 90, 125, 170, 200, 220, 242, 275, 320}) {
        for (const int value : {12, 22, 35, 49, 63}) colors.push_back(vga_color(hue, 95, value));
        for (const int value : {7, 13, 19, 26, 34, 43, 53, 63}) colors.push_back(vga_color(hue, 60, value));
        for (const int value : {11, 18, 26, 35, 44, 53, 63}) colors.push_back(vga_color(hue, 28, value));
    }
    return colors;
}

/// Few hues in long ramps, so that a surface can darken step by step without dithering.
std::vector<Color> doom_palette() {
    std::vector<Color> colors;
    colors.reserve(256);
    for (int step = 0; step < 32; ++step) colors.push_back(vga_color(0, 0, step * 63 / 31));
    constexpr std::array hues{0, 0, 18, 24, 26, 34, 40, 52, 75, 115, 185, 220, 230, 295};
    constexpr std::array saturations{95, 45, 65, 95, 42, 22, 62, 85, 35, 60, 55, 28, 70, 45};
    for (std::size_t ramp = 0; ramp < hues.size(); ++ramp) {
        for (const int value : {6, 8, 11, 13, 16, 20, 23, 27, 30, 34, 39, 43, 48, 52, 57, 63})
            colors.push_back(vga_color(hues[ramp], saturations[ramp], value));
    }
    return colors;
}

}  // namespace

std::span<const LookPreset> look_presets() {
    static const std::array<LookPreset, 8> presets = {{
        {"clean", "No effects.", {}},
        {"ps1",
         "240 rows, jittering vertices, swimming textures and dithered 15-bit colour.",
         {.resolution = 240,
          .vertex_snap = 1,
          .affine = 1,
          .unfiltered = true,
          .color_bits = 15,
          .dither = true}},
        {"vga",
         "200 rows in 256 colours, with unfiltered textures.",
         {.resolution = 200, .unfiltered = true, .palette = vga_palette(), .dither = true}},
        {"ega",
         "200 rows, dithered to the 16 EGA colours.",
         {.resolution = 200, .palette = ega_palette(), .dither = true}},
        {"mono",
         "342 rows, dithered to black and white.",
         {.resolution = 342,
          .phosphor = rgb(0xffffff),
          .palette = {rgb(0x000000), rgb(0xffffff)},
          .dither = true}},
        {"vector",
         "Glowing green phosphor lines, with hidden lines removed.",
         {.wireframe = true, .depth_cue = 0.7, .phosphor = rgb(0x58ff9c), .glow = 0.8}},
        {"n64",
         "240 rows, with smooth edges, three-point filtering and dithered 15-bit colour.",
         {.resolution = 240, .color_bits = 15, .dither = true, .samples = 4, .three_point = true}},
        {"doom",
         "200 rows in 256 earthy colours, with light that falls off in bands.",
         {.resolution = 200, .unfiltered = true, .depth_cue = 1, .palette = doom_palette(), .fog_bands = 16}},
    }};
    return presets;
}

}  // namespace frusta
