// phosphor -> glow -> fewer colours -> upscaling and scanlines, all in integers.
#include "raster/look_stage.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "look/dither.hpp"
#include "look/glow.hpp"

namespace frusta::raster {
namespace {

/// A setting from 0 to 1, in 256ths. NaN counts as 0.
int in_256ths(double amount) {
    return amount > 0 ? static_cast<int>(std::lround(256 * std::min(amount, 1.0))) : 0;
}

Color dimmed(Color color, int keep, int whole) {
    const auto scale = [&](int channel) { return static_cast<std::uint8_t>(channel * keep / whole); };
    return {scale(color.r), scale(color.g), scale(color.b)};
}

/// The beam of a vector display dwells on its lines, so even dim ones drive the phosphor hard.
void show_on_phosphor(const Image& drawn, Color phosphor, bool is_beam, Image& out, Workers& workers) {
    std::array<Color, 256> ramp;
    for (int i = 0; i < 256; ++i) ramp[i] = dimmed(phosphor, is_beam ? i * (510 - i) / 255 : i, 255);
    workers.for_each(drawn.height(), [&](int y, int) {
        std::ranges::transform(drawn.row(y), &out.at(0, y), [&](Color color) {
            // Halfway from luma to the strongest channel: by luma alone, blue and red lines all but vanish.
            const int luma = 77 * color.r + 150 * color.g + 29 * color.b;
            return ramp[(luma + 256 * std::max({color.r, color.g, color.b})) >> 9];
        });
    });
}

/// Writes the rows of `out` that row `y` of the drawn picture covers. `darkening` is in 256ths.
void enlarge_row(std::span<const Color> row, int y, int scale, int darkening, Image& out) {
    const int top = y * scale;
    const std::span<Color> first = out.row(top);
    for (int x = 0, left = 0; left < out.width(); ++x, left += scale) {
        std::fill_n(&first[left], std::min(scale, out.width() - left), row[x]);
    }
    // Scanlines keep in step with the drawn rows, or the two would beat against each other.
    for (int i = std::min(scale, out.height() - top) - 1; i >= 0; --i) {
        const bool gap = scale == 1 ? y % 2 == 1 : i >= (scale + 1) / 2;
        if (gap && darkening > 0) {
            std::ranges::transform(first, &out.at(0, top + i),
                                   [&](Color color) { return dimmed(color, 256 - darkening, 256); });
        } else if (i > 0) {
            std::ranges::copy(first, &out.at(0, top + i));
        }
    }
}

}  // namespace

int pixel_scale(const Look& look, Size output) {
    if (look.resolution <= 0) return 1;
    return std::max(1, (output.height + look.resolution / 2) / look.resolution);
}

Size drawn_size(const Look& look, Size output) {
    const int scale = pixel_scale(look, output);
    return {(output.width + scale - 1) / scale, (output.height + scale - 1) / scale};
}

struct LookStage::Buffers {
    Image small;  ///< at the drawn size
    Image large;  ///< at the output size
    Glow glow;
    PaletteMap palette;
};

LookStage::LookStage() : buffers_(std::make_unique<Buffers>()) {}
LookStage::~LookStage() = default;

const Image& LookStage::apply(const Look& look, const Image& drawn, Size output, Workers& workers) {
    const int scale = pixel_scale(look, output);
    const int glow = in_256ths(look.glow);
    const int darkening = in_256ths(look.scanlines);
    const bool recolors = look.phosphor || glow > 0 || look.color_bits == 15 || !look.palette.empty();
    const bool enlarges = scale > 1 || darkening > 0;
    if (!recolors && !enlarges) return drawn;

    Buffers& buffers = *buffers_;
    buffers.small.resize(drawn.size());
    if (enlarges) buffers.large.resize(output);
    if (look.phosphor) show_on_phosphor(drawn, *look.phosphor, look.wireframe, buffers.small, workers);
    if (glow > 0) buffers.glow.prepare(look.phosphor ? buffers.small : drawn, glow, workers);
    if (!look.palette.empty()) buffers.palette.prepare(look.palette, look.dither);

    workers.for_each(drawn.height(), [&](int y, int worker) {
        const std::span<Color> row = buffers.small.row(y);
        if (!look.phosphor) std::ranges::copy(drawn.row(y), row.begin());
        if (glow > 0) buffers.glow.apply(row, y, worker);
        if (!look.palette.empty()) {
            buffers.palette.apply(row, y);
        } else if (look.color_bits == 15) {
            reduce_to_15_bits(row, y, look.dither);
        }
        if (enlarges) enlarge_row(row, y, scale, darkening, buffers.large);
    });
    return enlarges ? buffers.large : buffers.small;
}

}  // namespace frusta::raster
