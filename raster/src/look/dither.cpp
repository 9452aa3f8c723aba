#include "look/dither.hpp"

#include <algorithm>
#include <array>

namespace frusta::raster {
namespace {

/// One row of the 8x8 Bayer matrix, 0 to 63. Dividing by 4 gives the 4x4 matrix.
std::array<int, 8> bayer_row(int y) {
    std::array<int, 8> row{};
    for (int x = 0; x < 8; ++x) {
        for (int bit = 0; bit < 3; ++bit) row[x] = row[x] << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return row;
}

constexpr int from_5_bits(int level) {
    return level << 3 | level >> 2;
}

constexpr std::uint8_t from_6_bits(int level) {
    return static_cast<std::uint8_t>(level << 2 | level >> 4);
}

/// For each of 16 thresholds, what each channel value becomes.
constexpr auto five_bit_tables = [] {
    std::array<std::array<std::uint8_t, 256>, 16> tables{};
    for (int level = 0; level < 31; ++level) {
        const int low = from_5_bits(level);
        const int high = from_5_bits(level + 1);
        for (int threshold = 0; threshold < 16; ++threshold) {
            for (int value = low; value <= high; ++value) {
                const bool up = 32 * (value - low) > (2 * threshold + 1) * (high - low);
                tables[threshold][value] = static_cast<std::uint8_t>(up ? high : low);
            }
        }
    }
    return tables;
}();

constexpr int middle_threshold = 8;

int cell_of(Color color) {
    return (color.r >> 2) << 12 | (color.g >> 2) << 6 | color.b >> 2;
}

Color color_of_cell(int cell) {
    return {from_6_bits(cell >> 12), from_6_bits(cell >> 6 & 63), from_6_bits(cell & 63)};
}

/// (a - origin) . (b - origin), with the channels weighted about as the eye weighs them.
std::int64_t weighted_dot(Color origin, Color a, Color b) {
    return 3 * (a.r - origin.r) * (b.r - origin.r) + 5 * (a.g - origin.g) * (b.g - origin.g) +
           2 * (a.b - origin.b) * (b.b - origin.b);
}

std::int64_t squared_difference(Color a, Color b) {
    return weighted_dot(a, b, b);
}

/// A few bright colours mix to a muted one only with grey, so an honest match turns whole scenes grey.
Color more_vivid(Color color) {
    const int grey = (3 * color.r + 5 * color.g + 2 * color.b) / 10;
    const auto push = [&](int channel) {
        return static_cast<std::uint8_t>(std::clamp(2 * channel - grey, 0, 255));
    };
    return {push(color.r), push(color.g), push(color.b)};
}

}  // namespace

void reduce_to_15_bits(std::span<Color> row, int y, bool dither) {
    const std::array<int, 8> thresholds = bayer_row(y);
    for (std::size_t x = 0; x < row.size(); ++x) {
        const auto& table = five_bit_tables[dither ? thresholds[x % 8] / 4 : middle_threshold];
        row[x] = {table[row[x].r], table[row[x].g], table[row[x].b]};
    }
}

void PaletteMap::prepare(std::span<const Color> palette, bool dither) {
    palette = palette.first(std::min<std::size_t>(palette.size(), 256));
    if (dither == dither_ && std::ranges::equal(palette, palette_)) return;
    palette_.assign(palette.begin(), palette.end());
    dither_ = dither;
    mixes_ = std::vector<std::atomic<Mix>>(1 << 18);
    // A colour of the palette stays itself, though it may not be the one that stands for its cell.
    for (std::size_t i = 0; i < palette_.size(); ++i) {
        const auto index = static_cast<std::uint8_t>(i);
        mixes_[cell_of(palette_[i])] = Mix{index, index, 0, true};
    }
}

PaletteMap::Mix PaletteMap::best_mix(Color color) const {
    if (dither_ && palette_.size() > 4 && palette_.size() <= 16) color = more_vivid(color);
    // Each key is a distance with the palette index in its low byte, so no two are equal.
    std::array<std::int64_t, 256> keys{};
    const auto size = static_cast<int>(palette_.size());
    for (int i = 0; i < size; ++i) keys[i] = squared_difference(color, palette_[i]) << 8 | i;
    const int candidates = std::min(size, dither_ ? 12 : 1);
    std::partial_sort(keys.begin(), keys.begin() + candidates, keys.begin() + size);

    // A share s of b in a costs |a + s (b - a) - colour|^2 + s (1 - s) |b - a|^2 / 8. The second term is the
    // pattern's graininess: it prefers close pairs, and keeps stray dots out of nearly pure colours.
    const auto nearest = static_cast<std::uint8_t>(keys[0]);
    Mix best{nearest, nearest, 0, true};
    std::int64_t least = (keys[0] >> 8) * 64 * 64 * 8;
    for (int i = 0; i < candidates; ++i) {
        for (int j = i + 1; j < candidates; ++j) {
            auto dark = static_cast<std::uint8_t>(keys[i]);
            auto light = static_cast<std::uint8_t>(keys[j]);
            // With one order for all pairs, the patterns of neighbouring mixes line up.
            const auto rank = [&](int index) { return squared_difference({}, palette_[index]) << 8 | index; };
            if (rank(dark) > rank(light)) std::swap(dark, light);
            const std::int64_t span = squared_difference(palette_[dark], palette_[light]);
            const std::int64_t along = weighted_dot(palette_[dark], palette_[light], color);
            if (span == 0) continue;
            const std::int64_t share = (1024 * along - 57 * span) / (14 * span);  // the minimum, rounded
            if (share <= 0 || share >= 64) continue;
            const std::int64_t miss = 64 * 64 * squared_difference(palette_[dark], color) -
                                      2 * 64 * share * along + share * share * span;
            const std::int64_t cost = 8 * miss + share * (64 - share) * span;
            if (cost >= least) continue;
            least = cost;
            best = {dark, light, static_cast<std::uint8_t>(share), true};
        }
    }
    return best;
}

void PaletteMap::apply(std::span<Color> row, int y) {
    const std::array<int, 8> thresholds = bayer_row(y);
    for (std::size_t x = 0; x < row.size(); ++x) {
        const int cell = cell_of(row[x]);
        Mix mix = mixes_[cell].load(std::memory_order_relaxed);
        if (!mix.known) {
            mix = best_mix(color_of_cell(cell));
            mixes_[cell].store(mix, std::memory_order_relaxed);
        }
        row[x] = palette_[thresholds[x % 8] < mix.share ? mix.light : mix.dark];
    }
}

}  // namespace frusta::raster
