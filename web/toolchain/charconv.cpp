#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

namespace {

std::to_chars_result put(const std::string& text, char* first, char* last) {
    if (std::ssize(text) > last - first) return {last, std::errc::value_too_large};
    return {std::copy(text.begin(), text.end(), first), std::errc()};
}

/// The fewest digits that read back, with an exponent only if that is shorter.
template <class Real>
std::string shortest(Real value) {
    if (!std::isfinite(value)) return fmt::format("{}", value);
    const auto reading_back = [&](const char* format) {
        for (int digits = 0;; ++digits) {
            std::string text = fmt::format(fmt::runtime(format), value, digits);
            if (static_cast<Real>(std::strtod(text.c_str(), nullptr)) == value) return text;
        }
    };
    const std::string scientific = reading_back("{:.{}e}"), fixed = reading_back("{:.{}f}");
    return fixed.size() <= scientific.size() ? fixed : scientific;
}

/// strtod takes more than from_chars does: spaces, a plus sign and hexadecimal.
template <class Real>
std::from_chars_result read(const char* first, const char* last, Real& value,
                            Real (*convert)(const char*, char**)) {
    const auto may_belong = [](unsigned char c) {
        return (std::isalnum(c) != 0 && std::tolower(c) != 'x') || c == '.' || c == '-' || c == '+';
    };
    const std::string word(first, std::find_if_not(first, last, may_belong));
    char* end = nullptr;
    errno = 0;
    const Real number = convert(word.c_str(), &end);
    if (end == word.c_str() || word[0] == '+') return {first, std::errc::invalid_argument};
    const char* const rest = first + (end - word.c_str());
    if (errno == ERANGE && (number == 0 || std::isinf(number))) return {rest, std::errc::result_out_of_range};
    value = number;
    return {rest, std::errc()};
}

}  // namespace

namespace std {

to_chars_result to_chars(char* first, char* last, float value) {
    return put(shortest(value), first, last);
}

to_chars_result to_chars(char* first, char* last, double value) {
    return put(shortest(value), first, last);
}

to_chars_result to_chars(char* first, char* last, double value, chars_format format, int precision) {
    const char* const pattern = format == chars_format::fixed        ? "{:.{}f}"
                                : format == chars_format::scientific ? "{:.{}e}"
                                                                     : "{:.{}g}";
    return put(fmt::format(fmt::runtime(pattern), value, precision), first, last);
}

from_chars_result from_chars(const char* first, const char* last, float& value) {
    return read(first, last, value, strtof);
}

from_chars_result from_chars(const char* first, const char* last, double& value) {
    return read(first, last, value, strtod);
}

}  // namespace std
