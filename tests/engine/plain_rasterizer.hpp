// A small, slow, obvious rasterizer in exact integers: the judge of the fast one.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

namespace frusta::testing {

/// In 256ths of a pixel from the top left corner.
struct Subpixel {
    std::int64_t x, y;
};

inline Subpixel centre_of(int column, int row) {
    return {256 * column + 128, 256 * row + 128};
}

inline std::int64_t side_of(Subpixel a, Subpixel b, Subpixel p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/// By edge functions and the top-left rule.
inline bool triangle_covers(Subpixel a, Subpixel b, Subpixel c, Subpixel p) {
    if (side_of(a, b, c) == 0) return false;
    if (side_of(a, b, c) < 0) std::swap(b, c);
    const auto admits = [&](Subpixel from, Subpixel to) {
        const bool top = from.y == to.y && to.x > from.x, left = to.y < from.y;
        return side_of(from, to, p) > 0 || (side_of(from, to, p) == 0 && (top || left));
    };
    return admits(a, b) && admits(b, c) && admits(c, a);
}

/// By the even-odd rule: a ring is the sum, modulo two, of the triangles of its fan.
inline bool rings_cover(const std::vector<std::vector<Subpixel>>& rings, Subpixel p) {
    bool inside = false;
    for (const std::vector<Subpixel>& ring : rings) {
        for (std::size_t i = 1; i + 1 < ring.size(); ++i)
            inside ^= triangle_covers(ring[0], ring[i], ring[i + 1], p);
    }
    return inside;
}

/// A line takes a pixel if it crosses the pixel's middle across its major axis, or ends in its diamond.
inline bool line_covers(Subpixel a, Subpixel b, Subpixel p) {
    if (std::abs(b.y - a.y) > std::abs(b.x - a.x)) return line_covers({a.y, a.x}, {b.y, b.x}, {p.y, p.x});
    if (b.x < a.x) std::swap(a, b);
    if (a.x == b.x) return a.x / 256 == p.x / 256 && a.y / 256 == p.y / 256;
    const auto in_diamond = [&](Subpixel end) { return std::abs(end.x - p.x) + std::abs(end.y - p.y) < 128; };
    const std::int64_t run = b.x - a.x, height = a.y * run + (p.x - a.x) * (b.y - a.y);
    const bool crosses =
        a.x <= p.x && p.x <= b.x && (p.y - 128) * run <= height && height < (p.y + 128) * run;
    return crosses || in_diamond(a) || in_diamond(b);
}

}  // namespace frusta::testing
