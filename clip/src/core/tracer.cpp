#include "core/tracer.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace frusta {

std::string Notation::text(double number, int digits) const {
    constexpr double largest_numerator = 1e7, largest_denominator = 1e5, rounding = 1e-13;
    // The convergents of the continued fraction.
    glm::dvec2 before(0, 1), last(1, 0);
    for (double rest = std::abs(number); fractions && rest < largest_numerator;
         rest = 1 / (rest - std::floor(rest))) {
        before = std::exchange(last, std::floor(rest) * last + before);
        if (last.x > largest_numerator || last.y > largest_denominator) break;
        if (std::abs(last.x / last.y - std::abs(number)) > rounding * std::abs(number)) continue;
        const std::string numerator = std::to_string(std::lround(std::copysign(last.x, number)));
        return last.y == 1 ? numerator : numerator + '/' + std::to_string(std::lround(last.y));
    }
    std::array<char, 32> text{};
    const double unsigned_zero = number == 0 ? 0.0 : number;
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), unsigned_zero,
                                       std::chars_format::general, digits)
                             .ptr};
}

}  // namespace frusta

namespace frusta::clip {

bool Tracer::marks(PlaneName name) {
    trace_->steps.back().plane = name.plane;
    return true;
}

Tracer& Tracer::figure(Figure figure) {
    trace_->steps.back().figure = figure;
    return *this;
}

Tracer& Tracer::input(std::span<const ClipPoint> points) {
    trace_->steps.back().points.assign(points.begin(), points.end());
    return figure(points.size() == 2 ? Figure::segments : Figure::ring);
}

void Tracer::add_step(std::string_view text, std::initializer_list<std::string> values) {
    trace_->steps.push_back({.text = fill(text, values)});
}

Tracer& Tracer::add_point(const ClipPoint& p) {
    trace_->steps.back().points.push_back(scaling_.restore(mirrored_ ? -p : p, 0));
    return *this;
}

std::string Tracer::show(float value) const {
    return trace_->notation.text(value, 7);
}

std::string Tracer::show(double value) const {
    return trace_->notation.text(value, 9);
}

std::string Tracer::show(Fixed value) const {
    return trace_->notation.text(static_cast<double>(value), 7);
}

std::string Tracer::show(const Rational& value) const {
    constexpr std::size_t longest_readable = 15;
    const std::string fraction = value.text();
    return fraction.size() <= longest_readable ? fraction : show(static_cast<double>(value));
}

std::string Tracer::show(PlaneName name) const {
    return shape_->plane_name(name.plane);
}

std::string Tracer::show(OutcodeName name) const {
    std::string bits;
    std::string planes;
    for (std::size_t plane = 0;
         plane < std::min<std::size_t>(shape_->planes.size(), trace_->notation.flat ? 4 : 32); ++plane) {
        const bool outside = (name.code >> plane & 1) != 0;
        bits.insert(bits.begin(), outside ? '1' : '0');
        if (outside) planes.append(planes.empty() ? "" : ", ").append(shape_->plane_name(plane));
    }
    return bits + " (" + (planes.empty() ? "inside" : planes) + ")";
}

std::string Tracer::fill(std::string_view text, std::initializer_list<std::string> values) {
    std::string result;
    for (const std::string& value : values) {
        const std::size_t slot = text.find("{}");
        if (slot == std::string_view::npos) break;
        result.append(text.substr(0, slot)).append(value);
        text.remove_prefix(slot + 2);
    }
    return result.append(text);
}

}  // namespace frusta::clip
