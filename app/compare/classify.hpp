// Sorts the pixels in which a shot differs from the reference.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "compare/shot.hpp"

namespace frusta::compare {

enum class PixelClass : std::uint8_t {
    same,
    rounding,   ///< a shift of under a pixel, or one colour step, explains it
    recolored,  ///< the right surface in another colour
    extra,      ///< it shows something that the reference does not
    missing,    ///< it shows what lies behind the reference's surface or line
    crack,      ///< missing, in a thin gap inside a surface
};

/// In pixels of the image. The first four add up to the pixels that differ.
struct Counts {
    std::int64_t missing = 0;
    std::int64_t extra = 0;
    std::int64_t recolored = 0;
    std::int64_t rounding = 0;
    std::int64_t cracks = 0;        ///< part of `missing`
    std::int64_t double_hits = 0;   ///< filled by two neighbours in a surface, whether or not that shows
    std::int64_t on_cut_edges = 0;  ///< the artifacts that lie on the clippers' own edges in outlines

    [[nodiscard]] std::int64_t artifacts() const { return missing + extra + recolored; }
    [[nodiscard]] std::int64_t differing() const { return artifacts() + rounding; }
};

struct Difference {
    Grid<PixelClass> classes;
    Counts counts;
};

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

/// The shots are of one frame. Pictures alone cannot tell a sliver, a texel or a tie in depth that rounding
/// has flipped from a fault of one pixel; without evidence, such a pixel counts as a fault.
[[nodiscard]] Difference classify(const Shot& reference, const Shot& shot,
                                  const Evidence* evidence = nullptr);

struct ClassLegend {
    PixelClass kind;
    std::string_view name;
    Color color;
};

/// Okabe and Ito's colours, which differ in brightness too, so colour-blind readers can tell them apart.
inline constexpr std::array<ClassLegend, 5> class_legend{{
    {PixelClass::missing, "missing", rgb(0xd55e00)},
    {PixelClass::extra, "extra", rgb(0x56b4e9)},
    {PixelClass::recolored, "recolored", rgb(0xf0e442)},
    {PixelClass::crack, "crack", rgb(0xffffff)},
    {PixelClass::rounding, "rounding", rgb(0x7c8594)},
}};

/// Each class in its colour, over a dark grey copy of the reference.
[[nodiscard]] Image difference_map(const Image& reference, const Grid<PixelClass>& classes);

}  // namespace frusta::compare
