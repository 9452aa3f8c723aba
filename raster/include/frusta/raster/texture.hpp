#pragma once

#include <cstdint>
#include <frusta/raster/image.hpp>
#include <span>
#include <vector>

namespace frusta {

enum class Filter : std::uint8_t { nearest, bilinear };

/// What lies beyond a texture's edge.
enum class Wrap : std::uint8_t { repeat, clamp, mirror };

/// An image with its mipmaps. It repeats in both directions; (u, v) = (0, 0) is its bottom left corner.
/// Texels whose alpha is below one half are cut out of a surface.
class Texture {
public:
    /// Throws std::invalid_argument if the image is empty, or a side is longer than max_image_side.
    explicit Texture(const Image& image);

    struct Level {
        Size size;
        std::int32_t first;  ///< index into texels(); rows run from the bottom
    };

    [[nodiscard]] std::span<const Level> levels() const { return levels_; }
    [[nodiscard]] std::span<const Color> texels() const { return texels_; }
    [[nodiscard]] bool has_cutout() const { return has_cutout_; }

private:
    std::vector<Level> levels_;
    std::vector<Color> texels_;
    bool has_cutout_ = false;
};

}  // namespace frusta
