// The pieces of all the JSON that the program writes.
#pragma once

#include <concepts>
#include <optional>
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

/// An object whose members keep their order.
class JsonObject {
public:
    /// On one line.
    JsonObject() = default;
    /// With a member on each line, for an object that is `depth` levels deep.
    explicit JsonObject(std::size_t depth) : indent_(std::string(2 * depth, ' ')) {}

    /// `json` is a value that is JSON already.
    JsonObject& add(std::string_view key, std::string_view json);
    JsonObject& add(std::string_view key, std::integral auto count) {
        return add(key, std::to_string(count));
    }
    JsonObject& add_text(std::string_view key, std::string_view text) { return add(key, json_string(text)); }

    [[nodiscard]] std::string close() const;

private:
    std::optional<std::string> indent_;
    std::string members_;
};

}  // namespace frusta::cli
