// Textures from image files and from patterns.
#pragma once

#include "format/table.hpp"
#include "loading.hpp"

namespace frusta::scenes {

enum class Alpha : std::uint8_t { ignored, cuts_out };

/// Null for bytes that are not an image, or a damaged one. Throws Error, naming `name`, past a limit.
[[nodiscard]] std::shared_ptr<const Texture> decode_texture(std::string_view bytes, const std::string& name,
                                                            Alpha alpha, Loading& loading);

/// The same for a file, which is read only once.
[[nodiscard]] std::shared_ptr<const Texture> load_texture(const std::filesystem::path& file, Alpha alpha,
                                                          Loading& loading);

inline constexpr std::string_view unreadable_image =
    "is damaged, or is not a PNG, JPEG, BMP, TGA, GIF, PSD or PNM image";

[[nodiscard]] bool is_pattern_name(std::string_view name);

/// The image for a pattern's name, or for a table with `pattern` and its settings.
[[nodiscard]] Image make_pattern(const Value& value, Loading& loading);

}  // namespace frusta::scenes
