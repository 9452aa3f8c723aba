// The simple image formats that stb_image lacks or misreads. Each gives none for a damaged file.
#pragma once

#include <frusta/raster/image.hpp>
#include <functional>
#include <optional>
#include <string_view>

namespace frusta::scenes {

/// Is told an image's width and height before memory is spent on it, and throws to refuse them.
using AdmitImage = std::function<void(std::size_t width, std::size_t height)>;

/// Netpbm's P1 to P6: bitmaps, greys and colours, as text or binary, with any maximum up to 65535.
[[nodiscard]] bool is_pnm(std::string_view bytes);
[[nodiscard]] std::optional<Image> decode_pnm(std::string_view bytes, const AdmitImage& admit);

/// ZSoft's PCX at 8 bits a plane, which the skins of Quake II are.
[[nodiscard]] bool is_pcx(std::string_view bytes);
[[nodiscard]] std::optional<Image> decode_pcx(std::string_view bytes, const AdmitImage& admit);

}  // namespace frusta::scenes
