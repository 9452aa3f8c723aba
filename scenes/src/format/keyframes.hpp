#pragma once

#include <frusta/engine/animated.hpp>

#include "format/table.hpp"

namespace frusta::scenes {

/// A constant, or keyframes: `{ values = [...], times = [...], interpolation = "smooth" }`. They loop over
/// `duration` unless that is 0. `read` gives one value. T is double, glm::dvec2, glm::dvec3 or glm::dmat4.
template <class T>
[[nodiscard]] Animated<T> read_animated(const Value& value, double duration, T (*read)(const Value&));

/// The same for a key that may be absent.
template <class T>
[[nodiscard]] Animated<T> read_animated(const Table& table, std::string_view key, const T& fallback,
                                        double duration, T (*read)(const Value&)) {
    const std::optional<Value> value = table.find(key);
    return value ? read_animated(*value, duration, read) : Animated<T>(fallback);
}

/// A colour, or keyframes of colours.
[[nodiscard]] Animated<Color> read_animated_color(const Table& table, std::string_view key, Color fallback,
                                                  double duration);

/// The same for an object that has a plain colour and a tint: keyframes go into the tint, over white.
void read_tinted_color(const Table& table, std::string_view key, double duration, Color& color,
                       Animated<Color>& tint);

inline double as_number(const Value& value) {
    return value.number();
}
inline glm::dvec2 as_vec2(const Value& value) {
    return value.vec2();
}
inline glm::dvec3 as_vec3(const Value& value) {
    return value.vec3();
}
inline glm::dvec3 as_position(const Value& value) {
    return value.position();
}
inline glm::dmat4 as_matrix(const Value& value) {
    return value.matrix();
}

}  // namespace frusta::scenes
