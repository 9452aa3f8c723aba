#include "request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <frusta/clip/error.hpp>

namespace frusta::web {
namespace {

/// The page's own thread copies each picture, and must not be held up by it.
constexpr int max_picture_side = 4096;

[[noreturn]] void refuse(const std::string& key, const std::string& cause) {
    throw UsageError(fmt::format("'{}' in the address {}", key, cause));
}

std::vector<double> parse_numbers(const std::string& key, std::string_view text, char separator) {
    std::vector<double> numbers;
    for (const std::string& word : split(text, separator)) {
        double& number = numbers.emplace_back();
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
        if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(number))
            refuse(key, fmt::format("has '{}' where a number belongs", word));
    }
    return numbers;
}

}  // namespace

std::string Address::text(const std::string& key, const std::string& otherwise) const {
    return has(key) ? keys_.at(key) : otherwise;
}

double Address::number(const std::string& key, double otherwise, double least, double most) const {
    if (!has(key)) return otherwise;
    const double value = numbers(key, 1)[0];
    if (value < least || value > most) refuse(key, fmt::format("must be from {} to {}", least, most));
    return value;
}

std::vector<double> Address::numbers(const std::string& key, std::size_t count) const {
    std::vector<double> all = parse_numbers(key, text(key), ',');
    if (has(key) && all.size() != count)
        refuse(key, count == 1 ? "needs one number" : fmt::format("needs {} numbers", count));
    return all;
}

std::vector<glm::dvec2> Address::points(const std::string& key, std::size_t least, std::size_t most) const {
    std::vector<glm::dvec2> all;
    for (const std::string& word : split(text(key), ';')) {
        const std::vector<double> pair = parse_numbers(key, word, ',');
        if (pair.size() != 2) refuse(key, fmt::format("has '{}' where a point x,y belongs", word));
        all.emplace_back(pair[0], pair[1]);
    }
    if (all.size() < least || all.size() > most) {
        refuse(key, least == most ? fmt::format("needs {} points", least)
                                  : fmt::format("needs from {} to {} points", least, most));
    }
    return all;
}

std::optional<Size> Address::size(const std::string& key) const {
    if (!has(key)) return std::nullopt;
    const std::vector<double> sides = parse_numbers(key, text(key), 'x');
    const auto fits = [](double side) {
        return side >= 1 && side <= max_picture_side && side == std::floor(side);
    };
    if (sides.size() != 2 || !fits(sides[0]) || !fits(sides[1]))
        refuse(key, fmt::format("must be like 640x480, with sides from 1 to {}", max_picture_side));
    return Size{static_cast<int>(sides[0]), static_cast<int>(sides[1])};
}

std::size_t Address::choice(const std::string& key, std::span<const std::string_view> words) const {
    if (!has(key)) return 0;
    const auto found = std::ranges::find(words, text(key));
    if (found == words.end()) refuse(key, fmt::format("must be one of {}", fmt::join(words, ", ")));
    return found - words.begin();
}

void Address::set(const std::string& key, const std::string& value) {
    changes_[key] = keys_[key] = value;
}

void Address::set(const std::string& key, std::span<const double> numbers) {
    std::vector<std::string> words;
    for (const double number : numbers) words.push_back(fmt::format("{:.12g}", number + 0.0));  // never -0
    set(key, fmt::to_string(fmt::join(words, ",")));
}

void Address::set(const std::string& key, std::span<const glm::dvec2> points) {
    std::vector<std::string> words;
    for (const glm::dvec2& point : points)
        words.push_back(fmt::format("{:.12g},{:.12g}", point.x + 0.0, point.y + 0.0));
    set(key, fmt::to_string(fmt::join(words, ";")));
}

void Address::erase(const std::string& key) {
    keys_.erase(key);
    changes_[key] = nullptr;
}

Json reference_to(const Image& image) {
    return {{"start", reinterpret_cast<std::uintptr_t>(image.pixels().data())},
            {"width", image.width()},
            {"height", image.height()}};
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> words;
    for (std::size_t first = 0; !text.empty() && first <= text.size();) {
        const std::size_t end = std::min(text.find(separator, first), text.size());
        words.emplace_back(text.substr(first, end - first));
        first = end + 1;
    }
    return words;
}

}  // namespace frusta::web
