// What a scene may ask for. docs/scene-format.md lists these for users.
#pragma once

#include <cstddef>

namespace frusta::scenes {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

inline constexpr std::size_t max_scene_bytes = 32 * mebibyte;
inline constexpr std::size_t max_scene_values = 4'000'000;
inline constexpr int max_nesting = 32;  ///< of brackets, and of the parts of a dotted key

inline constexpr std::size_t max_keyframes = 100'000;
inline constexpr double max_duration = 1e6;      ///< seconds
inline constexpr double max_stroke_width = 256;  ///< pixels

}  // namespace frusta::scenes
