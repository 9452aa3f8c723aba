// Names as files spell them, and as messages list them.
#pragma once

#include <algorithm>
#include <span>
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

[[nodiscard]] inline std::string with_slashes(std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    return name;
}

/// "a, b, c and 4 more"
[[nodiscard]] inline std::string listed(std::span<const std::string> names,
                                        std::size_t shown = std::string::npos) {
    std::string text;
    for (std::size_t i = 0; i < std::min(shown, names.size()); ++i) text += (i > 0 ? ", " : "") + names[i];
    return names.size() > shown ? text + " and " + std::to_string(names.size() - shown) + " more" : text;
}

}  // namespace frusta::scenes
