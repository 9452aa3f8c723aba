// The pieces of JSON output.
#pragma once

#include <string>
#include <string_view>

namespace frusta::cli {

/// In quotes, with escapes. Bytes that are not UTF-8 are read as Windows-1252.
[[nodiscard]] std::string json_string(std::string_view text);

/// The shortest digits that read back as the same double; null for NaN and infinity.
[[nodiscard]] std::string json_number(double number);

/// "[a, b, ...]", where `write` gives the JSON of one item.
template <class Items, class Write>
[[nodiscard]] std::string json_array(const Items& items, Write write) {
    std::string text = "[";
    for (const auto& item : items) {
        if (text.size() > 1) text += ", ";
        text += write(item);
    }
    text += ']';
    return text;
}

}  // namespace frusta::cli
