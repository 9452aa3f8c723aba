#include "output/gif_screen.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>
#include <vector>

namespace frusta::output {
namespace {

/// 1 for each pixel that the new frame improves; the others may stay as they are shown.
using Staleness = Grid<std::uint8_t>;

template <class SomeGrid>
auto row_of(SomeGrid& grid, int y) {
    return std::span(&grid.at(0, y), static_cast<std::size_t>(grid.width()));
}

Staleness stale_pixels(const Image& shown, const Image& frame, const IndexedImage& indexed) {
    Staleness stale(frame.size());
    std::vector<Color> offered(frame.width());
    const std::span<const Color> palette = indexed.palette;
    for (int y = 0; y < frame.height(); ++y) {
        // Apart from the look-up, the comparison is vectorised.
        const auto indices = row_of(indexed.indices, y);
        std::transform(indices.begin(), indices.end(), offered.begin(), [=](int i) { return palette[i]; });
        const std::span<const Color> wanted = row_of(frame, y), old = row_of(shown, y), fresh = offered;
        if (std::memcmp(fresh.data(), old.data(), old.size_bytes()) == 0) continue;
        const auto flags = row_of(stale, y);
        for (std::size_t x = 0; x < flags.size(); ++x)
            flags[x] = color_distance(fresh[x], wanted[x]) < color_distance(old[x], wanted[x]);
    }
    return stale;
}

/// The box around the stale pixels. A frame cannot be empty, so if there are none it is the first pixel.
GifPatch patch_over(const Staleness& stale, IndexedImage indexed) {
    int left = stale.width(), top = stale.height(), right = 0, bottom = 0;
    for (int y = 0; y < stale.height(); ++y) {
        const auto flags = row_of(stale, y);
        if (std::memchr(flags.data(), 1, flags.size()) == nullptr) continue;
        left = static_cast<int>(std::find(flags.begin(), flags.begin() + left, 1) - flags.begin());
        right = static_cast<int>(flags.rend() - 1 - std::find(flags.rbegin(), flags.rend() - 1 - right, 1));
        top = std::min(top, y);
        bottom = y;
    }
    left = std::min(left, right);
    top = std::min(top, bottom);
    GifPatch patch{left, top, std::move(indexed.palette),
                   Grid<std::uint8_t>({right - left + 1, bottom - top + 1})};
    for (int y = top; y <= bottom; ++y)
        std::copy_n(&indexed.indices.at(left, y), patch.indices.width(), &patch.indices.at(0, y - top));
    return patch;
}

/// Lets the frame before show through where it may, except inside a run of one colour, which is cheap
/// already.
void let_through(std::span<std::uint8_t> row, const std::uint8_t* stale, std::uint8_t transparent) {
    bool is_kept = false;
    std::uint8_t previous = transparent;
    for (std::uint8_t& index : row) {
        is_kept = static_cast<bool>(*stale++ | (is_kept & (index == previous)));
        previous = index;
        index = is_kept ? index : transparent;
    }
}

/// Transparency wins where much stands still, and loses where it breaks up a moving pattern. Some of the rows
/// are compressed both ways to tell.
bool gains_by_transparency(const GifPatch& patch, const Staleness& stale, std::uint8_t transparent) {
    const int step = patch.indices.size().area() < 16384 ? 1 : 13;  // out of step with any dither pattern
    const Size size{patch.indices.width(), (patch.indices.height() + step - 1) / step};
    GifPatch sample{0, 0, patch.palette, Grid<std::uint8_t>(size)};
    for (int y = 0; y < size.height; ++y)
        std::copy_n(&patch.indices.at(0, y * step), size.width, &sample.indices.at(0, y));
    const std::size_t opaque_length = gif_frame(sample, 0).size();
    sample.transparent = transparent;
    for (int y = 0; y < size.height; ++y)
        let_through(row_of(sample.indices, y), &stale.at(patch.left, patch.top + y * step), transparent);
    return gif_frame(sample, 0).size() < opaque_length;
}

void lay_over(const GifPatch& patch, Image& shown) {
    // The transparent index keeps all bits of a pixel and adds none, so no branch is needed.
    std::array<std::uint32_t, 256> kept{}, added{};
    std::transform(patch.palette.begin(), patch.palette.end(), added.begin(),
                   [](Color color) { return std::bit_cast<std::uint32_t>(color); });
    if (patch.transparent) kept[*patch.transparent] = ~0U;
    for (int y = 0; y < patch.indices.height(); ++y) {
        Color* pixel = &shown.at(patch.left, patch.top + y);
        for (const std::uint8_t index : row_of(patch.indices, y)) {
            *pixel =
                std::bit_cast<Color>((std::bit_cast<std::uint32_t>(*pixel) & kept[index]) | added[index]);
            ++pixel;
        }
    }
}

}  // namespace

GifPatch GifScreen::show(const Image& frame) {
    IndexedImage indexed = quantizer_.quantize(frame);
    GifPatch patch;
    if (shown_.pixels().empty()) {
        shown_.resize(frame.size());
        patch = {0, 0, std::move(indexed.palette), std::move(indexed.indices)};
    } else {
        const Staleness stale = stale_pixels(shown_, frame, indexed);
        patch = patch_over(stale, std::move(indexed));
        const auto spare = static_cast<std::uint8_t>(patch.palette.size());
        if (patch.palette.size() < 256 && gains_by_transparency(patch, stale, spare)) {
            patch.transparent = spare;
            for (int y = 0; y < patch.indices.height(); ++y)
                let_through(row_of(patch.indices, y), &stale.at(patch.left, patch.top + y), spare);
        }
    }
    lay_over(patch, shown_);
    return patch;
}

}  // namespace frusta::output
