// A proportional bitmap font: capitals 9 pixels high, descenders 2, and digits all of one width.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace frusta {

inline constexpr int glyph_height = 11;

struct Glyph {
    int width = 0;
    std::array<std::uint32_t, glyph_height> rows{};  ///< bit x is column x
};

/// Removes the first character from UTF-8 text, which must not be empty, and gives its glyph. Accents that
/// the font lacks are dropped; any other character that it lacks is a box.
[[nodiscard]] const Glyph& take_glyph(std::string_view& text);

}  // namespace frusta
