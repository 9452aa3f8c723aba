// Boxes are split where the error is greatest, and Lloyd's iteration then settles their means.
#include "output/quantizer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

namespace frusta::output {
namespace {

constexpr std::size_t exact_colors = 256;
constexpr std::size_t chosen_colors = 255;  // one index is left for transparency
constexpr std::size_t max_shades = 32768;
constexpr int lloyd_rounds = 3;
constexpr double tolerated_error_growth = 1.25;

/// The pixels of one colour, or of a few close ones.
struct Shade {
    Color color;
    std::uint32_t pixels;
};

/// The distinct colours of a picture, and which of them each pixel has.
struct Histogram {
    std::vector<Shade> shades;
    std::vector<std::uint16_t> shade_of_pixel;
};

/// Colours that differ only in the dropped bits are one shade. False if that leaves too many.
bool count_shades(const Image& image, int dropped_bits, Histogram& histogram) {
    constexpr int slot_bits = 16;
    constexpr std::uint32_t vacant = ~0U;
    struct Slot {
        std::uint32_t key = vacant;
        std::uint16_t shade = 0;
    };
    std::vector<Slot> slots(std::size_t{1} << slot_bits);
    const std::uint32_t mask = (0xffU >> dropped_bits << dropped_bits) * 0x010101U;
    histogram.shades.clear();
    histogram.shade_of_pixel.resize(image.pixels().size());
    for (std::size_t i = 0; i < image.pixels().size(); ++i) {
        const Color color = image.pixels()[i];
        const std::uint32_t key = static_cast<std::uint32_t>(color.r << 16 | color.g << 8 | color.b) & mask;
        std::size_t place = key * 0x9e3779b1U >> (32 - slot_bits);
        while (slots[place].key != key && slots[place].key != vacant) place = (place + 1) % slots.size();
        if (slots[place].key == vacant) {
            if (histogram.shades.size() == max_shades) return false;
            slots[place] = {key, static_cast<std::uint16_t>(histogram.shades.size())};
            histogram.shades.push_back({color, 0});
        }
        ++histogram.shades[slots[place].shade].pixels;
        histogram.shade_of_pixel[i] = slots[place].shade;
    }
    return true;
}

std::array<int, 3> channels_of(Color color) {
    return {color.r, color.g, color.b};
}

struct Moments {
    double pixels = 0;
    std::array<double, 3> sum{};
    std::array<double, 3> squares{};

    void add(const Shade& shade) {
        pixels += shade.pixels;
        const std::array<int, 3> channels = channels_of(shade.color);
        for (std::size_t c = 0; c < 3; ++c) {
            sum[c] += 1.0 * shade.pixels * channels[c];
            squares[c] += 1.0 * shade.pixels * channels[c] * channels[c];
        }
    }

    /// In the units of color_distance.
    [[nodiscard]] double error_in(std::size_t c) const {
        return color_distance(rgb(0), rgb(0x010000U >> 8 * c)) * (squares[c] - sum[c] * sum[c] / pixels);
    }

    [[nodiscard]] Color mean() const {
        const auto channel = [this](std::size_t c) {
            return static_cast<std::uint8_t>(std::lround(sum[c] / pixels));
        };
        return {channel(0), channel(1), channel(2)};
    }
};

struct ShadeBox {
    explicit ShadeBox(std::span<Shade> members) : shades(members) {
        for (const Shade& shade : shades) moments.add(shade);
        for (std::size_t c = 1; c < 3; ++c) {
            if (moments.error_in(c) > moments.error_in(widest)) widest = c;
        }
        error = shades.size() > 1 ? moments.error_in(widest) : 0;
    }

    std::span<Shade> shades;
    Moments moments;
    std::size_t widest = 0;  ///< the channel with the greatest error
    double error = 0;
};

std::vector<Color> split_boxes(std::vector<Shade> shades) {
    std::vector<ShadeBox> boxes = {ShadeBox(shades)};
    while (boxes.size() < chosen_colors) {
        ShadeBox& worst =
            *std::max_element(boxes.begin(), boxes.end(),
                              [](const ShadeBox& a, const ShadeBox& b) { return a.error < b.error; });
        const std::span<Shade> members = worst.shades;
        const double middle = worst.moments.sum[worst.widest] / worst.moments.pixels;
        const auto upper = std::partition(members.begin(), members.end(), [&](const Shade& shade) {
            return channels_of(shade.color)[worst.widest] < middle;
        });
        if (upper == members.begin() || upper == members.end()) break;
        const auto lower_count = static_cast<std::size_t>(upper - members.begin());
        worst = ShadeBox(members.first(lower_count));
        boxes.emplace_back(members.subspan(lower_count));
    }
    std::vector<Color> palette;
    palette.reserve(boxes.size());
    for (const ShadeBox& box : boxes) palette.push_back(box.moments.mean());
    return palette;
}

struct Fit {
    std::vector<std::uint8_t> nearest;  ///< for each shade
    double error = 0;
};

/// The palette is sorted by green, so a search can start at a shade's own green and stop early both ways.
Fit fit_of(std::span<const Color> palette, std::span<const Shade> shades) {
    Fit fit;
    fit.nearest.reserve(shades.size());
    for (const Shade& shade : shades) {
        int least = std::numeric_limits<int>::max();
        std::ptrdiff_t best = 0;
        const auto search = [&](std::ptrdiff_t first, std::ptrdiff_t step) {
            for (std::ptrdiff_t i = first; i >= 0 && i < std::ssize(palette); i += step) {
                if (color_distance({0, palette[i].g, 0}, {0, shade.color.g, 0}) >= least) break;
                const int distance = color_distance(palette[i], shade.color);
                if (distance < least) best = i;
                least = std::min(least, distance);
            }
        };
        const auto has_less_green = [&](Color entry) { return entry.g < shade.color.g; };
        const std::ptrdiff_t start =
            std::partition_point(palette.begin(), palette.end(), has_less_green) - palette.begin();
        search(start, 1);
        search(start - 1, -1);
        fit.nearest.push_back(static_cast<std::uint8_t>(best));
        fit.error += 1.0 * shade.pixels * least;
    }
    return fit;
}

std::vector<Color> sorted_by_green(std::vector<Color> palette) {
    std::stable_sort(palette.begin(), palette.end(), [](Color a, Color b) { return a.g < b.g; });
    return palette;
}

std::vector<Color> choose_palette(const std::vector<Shade>& shades) {
    std::vector<Color> palette = sorted_by_green(split_boxes(shades));
    for (int round = 0; round < lloyd_rounds; ++round) {
        const Fit fit = fit_of(palette, shades);
        std::vector<Moments> cells(palette.size());
        for (std::size_t i = 0; i < shades.size(); ++i) cells[fit.nearest[i]].add(shades[i]);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (cells[i].pixels > 0) palette[i] = cells[i].mean();
        }
        palette = sorted_by_green(std::move(palette));
    }
    return palette;
}

}  // namespace

IndexedImage Quantizer::quantize(const Image& image) {
    Histogram histogram;
    int dropped_bits = 0;
    while (!count_shades(image, dropped_bits, histogram)) ++dropped_bits;  // three always suffice
    const std::vector<Shade>& shades = histogram.shades;

    IndexedImage indexed{{}, Grid<std::uint8_t>(image.size())};
    if (shades.size() <= exact_colors) {
        for (const Shade& shade : shades) indexed.palette.push_back(shade.color);
        indexed.palette = sorted_by_green(std::move(indexed.palette));
    } else {
        std::vector<Color> fresh = choose_palette(shades);
        if (chosen_.empty() ||
            fit_of(chosen_, shades).error > tolerated_error_growth * fit_of(fresh, shades).error) {
            chosen_ = std::move(fresh);
        }
        indexed.palette = chosen_;
    }
    const Fit fit = fit_of(indexed.palette, shades);
    std::transform(histogram.shade_of_pixel.begin(), histogram.shade_of_pixel.end(),
                   indexed.indices.pixels().begin(),
                   [&fit](std::uint16_t shade) { return fit.nearest[shade]; });
    return indexed;
}

}  // namespace frusta::output
