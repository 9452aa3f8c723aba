#include <algorithm>
#include <frusta/raster/texture.hpp>
#include <stdexcept>

namespace frusta {
namespace {

/// The mean of the texels in [x0, x1) by [y0, y1). Colours are weighted by alpha, so that those of cut-out
/// texels do not bleed into the rest.
Color mean_texel(const Color* level, int width, int x0, int x1, int y0, int y1) {
    int red = 0, green = 0, blue = 0, alpha = 0, weights = 0;
    for (int y = y0; y < y1; ++y) {
        for (int x = x0; x < x1; ++x) {
            const Color texel = level[y * width + x];
            const int weight = texel.a + 1;
            red += weight * texel.r;
            green += weight * texel.g;
            blue += weight * texel.b;
            alpha += texel.a;
            weights += weight;
        }
    }
    const auto rounded = [](int sum, int count) {
        return static_cast<std::uint8_t>((sum + count / 2) / count);
    };
    return {rounded(red, weights), rounded(green, weights), rounded(blue, weights),
            rounded(alpha, (x1 - x0) * (y1 - y0))};
}

}  // namespace

Texture::Texture(const Image& image) {
    const auto [shortest, longest] = std::minmax({image.width(), image.height()});
    if (shortest < 1 || longest > max_image_side) {
        throw std::invalid_argument("a texture's sides must be from 1 to 16384 texels");
    }
    std::int32_t total = 0;
    for (Size size = image.size();; size = {std::max(1, size.width / 2), std::max(1, size.height / 2)}) {
        levels_.push_back({size, total});
        total += static_cast<std::int32_t>(size.area());
        if (size.area() == 1) break;
    }

    texels_.reserve(total);
    for (int y = image.height() - 1; y >= 0; --y) {
        texels_.insert(texels_.end(), &image.at(0, y), &image.at(0, y) + image.width());
    }
    has_cutout_ = std::any_of(texels_.begin(), texels_.end(), [](Color texel) { return texel.a < 128; });

    for (std::size_t level = 1; level < levels_.size(); ++level) {
        const Size from = levels_[level - 1].size;
        const Size to = levels_[level].size;
        const Color* source = &texels_[levels_[level - 1].first];
        for (int y = 0; y < to.height; ++y) {
            for (int x = 0; x < to.width; ++x) {
                texels_.push_back(mean_texel(source, from.width, x * from.width / to.width,
                                             (x + 1) * from.width / to.width, y * from.height / to.height,
                                             (y + 1) * from.height / to.height));
            }
        }
    }
}

}  // namespace frusta
