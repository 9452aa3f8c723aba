#include "format/table.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "files/names.hpp"

namespace frusta::scenes {

std::optional<Color> parse_color(std::string_view text) {
    if (!text.starts_with('#')) return std::nullopt;
    text.remove_prefix(1);
    const std::size_t digits = text.size() > 4 ? 2 : 1;
    if (text.size() != 3 * digits && text.size() != 4 * digits) return std::nullopt;
    std::array<std::uint8_t, 4> channels = {0, 0, 0, 255};
    for (std::size_t i = 0; i * digits < text.size(); ++i) {
        const char* const first = text.data() + i * digits;
        if (std::from_chars(first, first + digits, channels[i], 16).ptr != first + digits)
            return std::nullopt;
        if (digits == 1) channels[i] *= 17;
    }
    return Color{channels[0], channels[1], channels[2], channels[3]};
}

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find(' '), text.size());
        if (length > 0) words.emplace_back(text.substr(0, length));
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return words;
}

std::string number_text(double number) {
    if (number == std::floor(number) && std::abs(number) < 1e15) {
        return std::to_string(static_cast<long long>(number));
    }
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr};
}

void Value::fail(std::string_view cause) const {
    throw Error(place() + ": " + std::string(cause));
}

void Value::expected(std::string_view what) const {
    const std::string found = is_text()      ? "the text \"" + text().substr(0, 40) + "\""
                              : is_number()  ? "the number " + number_text(number())
                              : is_boolean() ? "true or false"
                              : is_array()   ? "an array of " + std::to_string(items().size())
                              : is_table()   ? "a table"
                                             : "a date or time";
    fail("expected " + std::string(what) + ", not " + found);
}

double Value::number(double min, double max) const {
    const double value = number();
    if (value < min || value > max) {
        fail(number_text(value) + " is out of range; the limits are " + number_text(min) + " and " +
             number_text(max));
    }
    return value;
}

double Value::positive() const {
    const double value = number();
    if (value <= 0) fail("must be greater than 0, not " + number_text(value));
    return value;
}

int Value::integer(int min, int max) const {
    if (!is_number() || number() != std::floor(number())) expected("a whole number");
    return static_cast<int>(number(min, max));
}

std::size_t Value::choice(std::string_view words) const {
    const std::vector<std::string> known = words_of(words);
    const auto match = std::find(known.begin(), known.end(), lower_case(text()));
    if (match != known.end()) return match - known.begin();
    const std::string word = text().substr(0, 60);
    fail("'" + word + "' is not one of " + listed(known) + did_you_mean(word, known));
}

Color Value::color() const {
    const std::optional<Color> color = is_text() ? parse_color(text()) : std::nullopt;
    if (!color) expected("a colour such as \"#ff8000\"");
    return *color;
}

std::vector<Value> Value::items(std::size_t min, std::size_t max) const {
    std::vector<Value> all = items();
    if (all.size() < min || all.size() > max) {
        const std::string count = min == max         ? std::to_string(min)
                                  : all.size() < min ? "at least " + std::to_string(min)
                                                     : "no more than the limit of " + std::to_string(max);
        fail("expected " + count + " items, not " + std::to_string(all.size()));
    }
    return all;
}

std::vector<double> Value::numbers() const {
    std::vector<double> result;
    for (const Value& item : items()) result.push_back(item.number());
    return result;
}

std::vector<double> Value::numbers(std::size_t count) const {
    if (!is_array() || items().size() != count) expected(std::to_string(count) + " numbers in [brackets]");
    return numbers();
}

glm::dvec2 Value::vec2() const {
    const std::vector<double> v = numbers(2);
    return {v[0], v[1]};
}

glm::dvec3 Value::vec3() const {
    const std::vector<double> v = numbers(3);
    return {v[0], v[1], v[2]};
}

glm::dvec4 Value::point() const {
    const std::vector<double> v = is_array() ? numbers() : std::vector<double>();
    if (v.size() < 2 || v.size() > 4) expected("a point of 2, 3 or 4 numbers");
    return {v[0], v[1], v.size() > 2 ? v[2] : 0, v.size() > 3 ? v[3] : 1};
}

std::vector<glm::dvec4> Value::points(std::size_t min) const {
    std::vector<glm::dvec4> result;
    for (const Value& item : items()) result.push_back(item.point());
    if (result.size() < min) expected("at least " + std::to_string(min) + " points");
    return result;
}

glm::dvec3 Value::position() const {
    const glm::dvec4 p = point();
    const glm::dvec3 result = glm::dvec3(p) / p.w;
    if (!std::isfinite(result.x + result.y + result.z)) fail("this point must not be at infinity");
    return result;
}

glm::dmat4 Value::matrix() const {
    const std::vector<Value> rows = items();
    if (rows.size() != 4 && rows.size() != 16) expected("4 rows of 4 numbers");
    glm::dmat4 result(1);
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) {
            result[column][row] =
                rows.size() == 4 ? rows[row].numbers(4)[column] : rows[4 * row + column].number();
        }
    }
    return result;
}

Table Value::table() const {
    if (!is_table()) expected("a table");
    return Table(*this);
}

Value Table::at(std::string_view key) const {
    const std::optional<Value> value = find(key);
    if (!value) fail("needs the key '" + std::string(key) + "'");
    return *value;
}

std::string_view Table::one_of(std::string_view keys) const {
    std::string_view found;
    for (const std::string& key : words_of(keys)) {
        const std::optional<Value> value = find(key);
        if (!value) continue;
        if (!found.empty()) value->fail("cannot be given together with '" + std::string(found) + "'");
        found = value->key_;
    }
    return found;
}

std::vector<Table> Table::tables(std::string_view key) const {
    const std::optional<Value> value = find(key);
    if (!value) return {};
    if (!value->is_array()) return {value->table()};
    std::vector<Table> result;
    for (const Value& item : value->items()) result.push_back(item.table());
    return result;
}

double Table::number(std::string_view key, double fallback) const {
    return has(key) ? at(key).number() : fallback;
}

double Table::number(std::string_view key, double fallback, double min, double max) const {
    return has(key) ? at(key).number(min, max) : fallback;
}

double Table::positive(std::string_view key, double fallback) const {
    return has(key) ? at(key).positive() : fallback;
}

int Table::integer(std::string_view key, int fallback, int min, int max) const {
    return has(key) ? at(key).integer(min, max) : fallback;
}

bool Table::boolean(std::string_view key, bool fallback) const {
    return has(key) ? at(key).boolean() : fallback;
}

std::string Table::text(std::string_view key, const std::string& fallback) const {
    return has(key) ? at(key).text() : fallback;
}

Color Table::color(std::string_view key, Color fallback) const {
    return has(key) ? at(key).color() : fallback;
}

}  // namespace frusta::scenes
