#include "look/glow.hpp"

#include <algorithm>
#include <bit>

// The loops run over channels in 16 bits, where the compiler can vectorise them.
namespace frusta::raster {
namespace {

constexpr int glow_channels = 4;
constexpr int glow_white = 255 * 16;

/// Repeats the first and last pixel of a row that starts one pixel into `padded`.
void pad_row(std::uint16_t* padded, int channels) {
    std::copy_n(padded + glow_channels, glow_channels, padded);
    for (int i = channels + glow_channels; i < channels + 3 * glow_channels; ++i) {
        padded[i] = padded[i - glow_channels];
    }
}

/// Row `y` at half the size, by the weights 1 3 3 1 each way. It comes out 64 >> Shift times as bright.
template <int Shift, class Channel>
void halve_row(const Channel* source, Size size, int y, std::uint16_t* scratch, std::uint16_t* out) {
    const auto row = [&](int offset) {
        return source + std::ptrdiff_t{std::clamp(2 * y + offset, 0, size.height - 1)} * size.width;
    };
    const Channel* const rows[] = {row(-1), row(0), row(1), row(2)};
    constexpr int first_shift = Shift / 2;
    for (int i = 0; i < size.width; ++i) {
        const auto sum = static_cast<std::uint16_t>(rows[0][i] + 3 * (rows[1][i] + rows[2][i]) + rows[3][i]);
        scratch[glow_channels + i] = sum >> first_shift;
    }
    pad_row(scratch, size.width);
    for (int x = 0; 2 * x < size.width; x += glow_channels) {
        const std::uint16_t* in = scratch + 2 * x;
        std::array<std::uint16_t, glow_channels> sums{};
        for (int c = 0; c < glow_channels; ++c) {
            sums[c] = static_cast<std::uint16_t>(in[c] + 3 * (in[4 + c] + in[8 + c]) + in[12 + c]);
        }
        for (int c = 0; c < glow_channels; ++c) out[x + c] = sums[c] >> (Shift - first_shift);
    }
}

/// Row `y` at twice the size, bilinearly.
void double_row(const Glow::Level& level, int y, std::uint16_t* scratch, std::uint16_t* __restrict out) {
    const std::uint16_t* near = &level.at(0, y / 2);
    const std::uint16_t* far = &level.at(0, std::clamp(y / 2 + (y % 2 == 0 ? -1 : 1), 0, level.height() - 1));
    const int width = level.width();
    for (int i = 0; i < width; ++i) {
        scratch[glow_channels + i] = static_cast<std::uint16_t>(3 * near[i] + far[i]);
    }
    pad_row(scratch, width);
    for (int x = 0; x < width; x += glow_channels) {
        const std::uint16_t* in = scratch + x;
        for (int c = 0; c < glow_channels; ++c) {
            out[2 * x + c] = static_cast<std::uint16_t>(3 * in[4 + c] + in[c]) >> 4;
            out[2 * x + 4 + c] = static_cast<std::uint16_t>(3 * in[4 + c] + in[8 + c]) >> 4;
        }
    }
}

/// Rises steeply at first, so that a thin line has a halo, and levels off, so that a wall does not blind.
std::array<std::uint16_t, glow_white + 1> halo_response(int strength) {
    std::array<std::uint16_t, glow_white + 1> response{};
    for (int light = 0; light <= glow_white; ++light) {
        response[light] = static_cast<std::uint16_t>(strength * 9 * light / (light + glow_white / 9));
    }
    return response;
}

}  // namespace

void Glow::prepare(const Image& picture, int strength, Workers& workers) {
    const Size full{picture.width() * glow_channels, picture.height()};
    scratch_.resize({full.width + 4 * glow_channels, 2 * workers.count()});
    // The widest blur spans about a fifteenth of the picture's height.
    const int depth = std::clamp(static_cast<int>(std::bit_width(unsigned(full.height) / 40)), 1, 6);

    for (int i = 0; i < depth; ++i) {
        const Size source = i == 0 ? full : levels_[i - 1].size();
        Level& level = levels_[i];
        level.resize({(source.width / glow_channels + 1) / 2 * glow_channels, (source.height + 1) / 2});
        workers.for_each(level.height(), [&](int y, int worker) {
            std::uint16_t* scratch = &scratch_.at(0, 2 * worker);
            if (i == 0) {
                const auto* bytes = reinterpret_cast<const std::uint8_t*>(picture.pixels().data());
                halve_row<2>(bytes, source, y, scratch, &level.at(0, y));
            } else {
                halve_row<6>(levels_[i - 1].pixels().data(), source, y, scratch, &level.at(0, y));
            }
        });
    }

    const auto response = halo_response(strength);
    for (int i = depth - 1; i >= 0; --i) {
        Level& level = levels_[i];
        workers.for_each(level.height(), [&](int y, int worker) {
            const std::span<std::uint16_t> row = level.row(y);
            if (i + 1 < depth) {
                std::uint16_t* wider = &scratch_.at(0, 2 * worker + 1);
                double_row(levels_[i + 1], y, &scratch_.at(0, 2 * worker), wider);
                for (std::size_t x = 0; x < row.size(); ++x) {
                    row[x] = static_cast<std::uint16_t>(row[x] + 2 * wider[x]) / 3;
                }
            }
            if (i > 0) return;
            for (std::uint16_t& light : row) light = response[light];
        });
    }
}

void Glow::apply(std::span<Color> row, int y, int worker) {
    std::uint16_t* halo = &scratch_.at(0, 2 * worker + 1);
    double_row(levels_[0], y, &scratch_.at(0, 2 * worker), halo);
    auto* bytes = reinterpret_cast<std::uint8_t*>(row.data());
    // The halo takes its share of the way that is left to white, so nothing overflows and alpha stays full.
    for (std::size_t i = 0; i < row.size_bytes(); ++i) {
        const auto gain = static_cast<std::uint16_t>((255 - bytes[i]) * (halo[i] >> 4));
        bytes[i] = static_cast<std::uint8_t>(bytes[i] + (gain >> 8));
    }
}

}  // namespace frusta::raster
