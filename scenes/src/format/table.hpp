// Typed reading of a TOML text. Whatever is wrong throws Error as "FILE:LINE: TABLE.KEY: cause".
#pragma once

#include <cstddef>
#include <frusta/clip/error.hpp>
#include <frusta/raster/image.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frusta::scenes {

class Table;

/// The value of a key, or an item of it. It is a view into its TomlDocument.
class Value {
public:
    [[nodiscard]] bool is_number() const;
    [[nodiscard]] bool is_boolean() const;
    [[nodiscard]] bool is_text() const;
    [[nodiscard]] bool is_array() const;
    [[nodiscard]] bool is_table() const;

    /// Numbers are always finite, and ranges include their ends.
    [[nodiscard]] double number() const;
    [[nodiscard]] double number(double min, double max) const;
    [[nodiscard]] double positive() const;
    /// The one exception: `inf` and `-inf` are allowed.
    [[nodiscard]] double number_or_infinity() const;
    [[nodiscard]] int integer(int min, int max) const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] std::string text() const;
    /// Which of these words, given with spaces between them, the text is; from 0.
    [[nodiscard]] std::size_t choice(std::string_view words) const;
    /// The one of these whose `name` the text is.
    template <class Entries>
    [[nodiscard]] const auto& choice_among(const Entries& entries) const {
        std::string names;
        for (const auto& entry : entries) names.append(entry.name).append(" ");
        return entries[choice(names)];
    }
    /// As parse_color takes it.
    [[nodiscard]] Color color() const;

    /// The items of an array: any number of them, or from `min` to `max`.
    [[nodiscard]] std::vector<Value> items() const;
    [[nodiscard]] std::vector<Value> items(std::size_t min, std::size_t max) const;
    [[nodiscard]] std::vector<double> numbers() const;
    [[nodiscard]] std::vector<double> numbers(std::size_t count) const;
    [[nodiscard]] glm::dvec2 vec2() const;
    [[nodiscard]] glm::dvec3 vec3() const;
    /// Two, three or four numbers; z defaults to 0 and w to 1.
    [[nodiscard]] glm::dvec4 point() const;
    /// At least `min` points.
    [[nodiscard]] std::vector<glm::dvec4> points(std::size_t min = 0) const;
    /// A point that is not at infinity, divided by its w.
    [[nodiscard]] glm::dvec3 position() const;
    /// Four rows of four numbers, or the same sixteen in one array. It multiplies column vectors.
    [[nodiscard]] glm::dmat4 matrix() const;

    [[nodiscard]] Table table() const;

    /// "FILE:LINE: TABLE.KEY"
    [[nodiscard]] std::string place() const;
    [[noreturn]] void fail(std::string_view cause) const;

    /// Calls the function, and puts this value's place in front of any Error from it.
    template <class Function>
    auto blame(Function function) const {
        try {
            return function();
        } catch (const Error& error) {
            fail(error.what());
        }
    }

private:
    friend class Table;
    friend class TomlDocument;

    Value(const void* node, const std::string* file, std::string_view table, std::string_view key)
        : node_(node), file_(file), table_(table), key_(key) {}

    [[noreturn]] void expected(std::string_view what) const;

    const void* node_;  ///< a toml::node, whose header is too slow to include everywhere
    const std::string* file_;
    std::string_view table_;
    std::string_view key_;
};

class Table {
public:
    /// Refuses any other key, naming the nearest known one. Each list has spaces between its keys.
    /// Call it first, so that a mistyped key is not reported as a missing one.
    void allow(std::initializer_list<std::string_view> lists) const;

    [[nodiscard]] std::optional<Value> find(std::string_view key) const;
    [[nodiscard]] bool has(std::string_view key) const { return find(key).has_value(); }
    /// Every key, with its value.
    [[nodiscard]] std::vector<std::pair<std::string_view, Value>> entries() const;
    /// A key that must be there.
    [[nodiscard]] Value at(std::string_view key) const;
    /// The one of these keys, given with spaces between them, that is there; empty if none. Two are refused.
    [[nodiscard]] std::string_view one_of(std::string_view keys) const;
    /// The tables of `[[key]]`, or the single one of `[key]`.
    [[nodiscard]] std::vector<Table> tables(std::string_view key) const;

    /// The value of a key, or the fallback if the key is absent.
    [[nodiscard]] double number(std::string_view key, double fallback) const;
    [[nodiscard]] double number(std::string_view key, double fallback, double min, double max) const;
    [[nodiscard]] double positive(std::string_view key, double fallback) const;
    [[nodiscard]] int integer(std::string_view key, int fallback, int min, int max) const;
    [[nodiscard]] bool boolean(std::string_view key, bool fallback) const;
    [[nodiscard]] std::string text(std::string_view key, const std::string& fallback) const;
    [[nodiscard]] Color color(std::string_view key, Color fallback) const;
    /// `words` names the enumerators in their order.
    template <class Enum>
    [[nodiscard]] Enum choice(std::string_view key, std::string_view words, Enum fallback) const {
        const std::optional<Value> value = find(key);
        return value ? static_cast<Enum>(value->choice(words)) : fallback;
    }

    [[nodiscard]] const Value& value() const { return value_; }
    [[noreturn]] void fail(std::string_view cause) const { value_.fail(cause); }

private:
    friend class Value;

    explicit Table(const Value& value) : value_(value) {}

    Value value_;
};

/// A parsed text.
class TomlDocument {
public:
    /// `text` is UTF-8, and `file` is its name in messages.
    TomlDocument(std::string_view text, std::string file);
    ~TomlDocument();

    [[nodiscard]] Table root() const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

/// "#rrggbb" or "#rgb"; a fourth channel is alpha.
[[nodiscard]] std::optional<Color> parse_color(std::string_view text);

/// The parts of a text between its spaces.
[[nodiscard]] std::vector<std::string> words_of(std::string_view text);

/// The shortest text that reads back as this number, whatever the locale.
[[nodiscard]] std::string number_text(double number);

}  // namespace frusta::scenes
