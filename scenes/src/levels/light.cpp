#include "levels/light.hpp"

#include <algorithm>
#include <array>
#include <glm/common.hpp>

namespace frusta::scenes::levels {

float gain_for(const Image& image) {
    const std::span<const Color> texels = image.pixels();
    for (const float gain : {2.0F, 1.4F}) {
        const auto limit = static_cast<std::uint8_t>(255 / gain);
        const auto clips = [=](Color texel) { return std::max({texel.r, texel.g, texel.b}) > limit; };
        if (std::count_if(texels.begin(), texels.end(), clips) <= std::ssize(texels) / 50) return gain;
    }
    return 1;
}

Image brightened(Image image, float gain) {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t i = 0; i < table.size(); ++i)
        table[i] = static_cast<std::uint8_t>(std::min(gain * static_cast<float>(i) + 0.5F, 255.0F));
    for (Color& texel : image.pixels()) texel = {table[texel.r], table[texel.g], table[texel.b], texel.a};
    return image;
}

Color overbright(Color stored, float gain) {
    const float peak = std::max({stored.r, stored.g, stored.b, std::uint8_t{1}});
    const float factor = std::min(4 / gain, 255 / peak);
    const auto shifted = [factor](float channel) {
        return static_cast<std::uint8_t>(channel * factor + 0.25F);
    };
    return {shifted(stored.r), shifted(stored.g), shifted(stored.b), stored.a};
}

LightmapAtlas::LightmapAtlas(const Bsp& bsp, Loading& loading)
    : lightmaps_(bsp.lightmaps), loading_(loading), slots_(bsp.lightmaps.size() / lightmap_bytes, -1) {
    for (const BspFace& face : bsp.faces) {
        if (face.lightmap < 0 || slots_[face.lightmap] >= 0) continue;
        slots_[face.lightmap] = static_cast<int>(used_.size());
        used_.push_back(face.lightmap);
    }
    constexpr int max_rows = 16;
    while (columns_ * rows_ < std::ssize(used_) && rows_ < max_rows)
        (columns_ == rows_ ? columns_ : rows_) *= 2;
}

std::shared_ptr<const Texture> LightmapAtlas::page(int number, float gain) {
    std::shared_ptr<const Texture>& texture = pages_[{number, gain}];
    if (texture) return texture;
    const Size size{columns_ * lightmap_side, rows_ * lightmap_side};
    loading_.image_pixels.spend(size.area());
    Image image(size);
    for (int slot = number * columns_ * rows_; slot < std::ssize(used_) && page_of(used_[slot]) == number;
         ++slot) {
        const glm::ivec2 corner = cell_of(slot) * lightmap_side;
        const char* next = &lightmaps_[used_[slot] * lightmap_bytes];
        const auto byte = [&next] { return static_cast<std::uint8_t>(*next++); };
        for (int y = 0; y < lightmap_side; ++y) {
            for (int x = 0; x < lightmap_side; ++x)
                image.at(corner.x + x, corner.y + y) = overbright({byte(), byte(), byte()}, gain);
        }
    }
    return texture = std::make_shared<const Texture>(image);
}

glm::vec2 LightmapAtlas::uv_of(int lightmap, glm::vec2 uv) const {
    constexpr float margin = 0.5F / lightmap_side;
    const glm::vec2 place = (glm::vec2(cell_of(slots_[lightmap])) + glm::clamp(uv, margin, 1 - margin)) /
                            glm::vec2(columns_, rows_);
    return {place.x, 1 - place.y};
}

}  // namespace frusta::scenes::levels
