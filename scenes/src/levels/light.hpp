// The light that the map compiler baked.
#pragma once

#include <frusta/raster/texture.hpp>
#include <map>
#include <memory>
#include <vector>

#include "levels/bsp.hpp"
#include "loading.hpp"

namespace frusta::scenes::levels {

/// The game's light goes up to twice white, and a material's only to white. So a dark image is brightened by
/// a gain, up to 2, and its light is dimmed by as much. This is one of three gains that few texels clip at.
[[nodiscard]] float gain_for(const Image& image);
[[nodiscard]] Image brightened(Image image, float gain);

/// The file holds a quarter of the light. What passes white even so keeps its hue, as in the game.
[[nodiscard]] Color overbright(Color stored, float gain);

/// The lightmaps that faces use, side by side, so that faces of one image can be one mesh.
class LightmapAtlas {
public:
    LightmapAtlas(const Bsp& bsp, Loading& loading);

    [[nodiscard]] int page_of(int lightmap) const { return slots_[lightmap] / (columns_ * rows_); }
    [[nodiscard]] std::shared_ptr<const Texture> page(int number, float gain);
    /// Where a place in a lightmap lies on its page. It stays half a texel clear of the neighbours.
    [[nodiscard]] glm::vec2 uv_of(int lightmap, glm::vec2 uv) const;

private:
    /// In lightmaps, from a page's top left.
    [[nodiscard]] glm::ivec2 cell_of(int slot) const { return {slot % columns_, slot / columns_ % rows_}; }

    std::string_view lightmaps_;
    Loading& loading_;
    std::vector<int> used_;   ///< the lightmap in each slot
    std::vector<int> slots_;  ///< for each lightmap; -1 if no face has it
    int columns_ = 1;
    int rows_ = 1;
    std::map<std::pair<int, float>, std::shared_ptr<const Texture>> pages_;
};

}  // namespace frusta::scenes::levels
