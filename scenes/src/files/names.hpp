#pragma once

#include <string>

namespace frusta::scenes {

/// Lowers the letters of ASCII and Latin-1 in UTF-8, whatever the locale.
[[nodiscard]] inline std::string lower_case(std::string text) {
    char before = 0;
    for (char& c : text) {
        const bool accented = before == '\xc3' && static_cast<unsigned char>(c) < 0x9f && c != '\x97';
        before = c;
        if (accented || (c >= 'A' && c <= 'Z')) c = static_cast<char>(c | 0x20);
    }
    return text;
}

}  // namespace frusta::scenes
