#pragma once

#include <cstdint>
#include <frusta/raster/image.hpp>
#include <memory>
#include <span>
#include <vector>

namespace frusta {

enum class Filter : std::uint8_t {
    nearest,
    bilinear,
    three_point,  ///< between the three nearest texels, as on the Nintendo 64
};

/// What lies beyond a texture's edge.
enum class Wrap : std::uint8_t { repeat, clamp, mirror };

/// An image with its mipmaps; (u, v) = (0, 0) is its bottom left corner. It is immutable and cheap to copy,
/// and takes about 12 bytes for each texel of the image.
class Texture {
public:
    /// Throws std::invalid_argument if the image is empty, or a side is longer than max_image_side.
    explicit Texture(const Image& image);
    // A move is a copy, so no texture is ever empty.
    Texture(const Texture&) = default;
    Texture& operator=(const Texture&) = default;

    struct Level {
        Size size;
        std::int32_t first;  ///< index into texels(); rows run from the bottom
    };

    [[nodiscard]] std::span<const Level> levels() const;
    /// The first call makes this plain copy, which takes half as much memory again.
    [[nodiscard]] std::span<const Color> texels() const;
    /// The one texel of the last level.
    [[nodiscard]] Color mean() const;
    /// Whether any texel's alpha is below one half.
    [[nodiscard]] bool has_cutout() const;

    struct Pairs;
    [[nodiscard]] const Pairs& pairs() const { return *pairs_; }

private:
    std::shared_ptr<const Pairs> pairs_;
};

}  // namespace frusta
