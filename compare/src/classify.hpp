// Sorts differing pixels with the help of what is known about the clippers' pieces.
#pragma once

#include <cstdint>
#include <frusta/compare/difference.hpp>

namespace frusta::compare {

/// What the clippers' pieces say about each drawn pixel: a set of these bits.
using Evidence = Grid<std::uint8_t>;

namespace evidence {
/// A primitive here has moved by a pixel or more, or its colours may have.
inline constexpr std::uint8_t suspect = 1;
/// A primitive here has no counterpart within a pixel.
inline constexpr std::uint8_t unmatched = 2;
/// An outline here has an edge of the clipper's making, and the two outlines differ in such edges.
inline constexpr std::uint8_t cut_edge = 4;
/// The pixel's centre is all but on an edge where a surface ends.
inline constexpr std::uint8_t rim = 8;
/// Such an edge has moved, by enough to have crossed the pixel's centre.
inline constexpr std::uint8_t moved_rim = 16;
}  // namespace evidence

/// The largest difference in any channel.
[[nodiscard]] int steps_between(Color a, Color b);

/// Without evidence, it is the public `classify`.
[[nodiscard]] Difference classify(const Shot& reference, const Shot& shot, const Evidence* evidence);

/// Puts down to the look the artifacts that are gone when the frame is drawn without it.
void excuse_look(const Difference& without_look, Difference& difference);

}  // namespace frusta::compare
