// Outlines of any size for tests and benchmarks, counter-clockwise and reaching about 1 from the origin.
#pragma once

#include <cmath>
#include <frusta/clip/primitives.hpp>
#include <glm/vec2.hpp>
#include <numbers>
#include <vector>

namespace frusta::outlines {

using Outline = std::vector<glm::dvec2>;

/// Every other vertex is at radius `inner`, so 1 gives a regular polygon.
inline Outline star(int vertices, double inner) {
    Outline outline;
    for (int i = 0; i < vertices; ++i) {
        const double angle = 2 * std::numbers::pi * i / vertices;
        outline.push_back((i % 2 == 0 ? 1 : inner) * glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    return outline;
}

/// Teeth from y = -0.9 up to 1, on a back that goes down to -1. They fill half the width.
inline Outline comb(int vertices) {
    const int teeth = vertices / 4;
    const double pitch = 2.0 / teeth;
    Outline outline = {{-1, -1}, {1, -1}};
    for (int i = 0; i < teeth; ++i) {
        const double x = 1 - i * pitch;
        outline.insert(outline.end(), {{x, 1}, {x - pitch / 2, 1}, {x - pitch / 2, -0.9}, {x - pitch, -0.9}});
    }
    return outline;
}

inline Outline keyhole() {
    Outline outline = {{-0.35, -0.85}, {0.35, -0.85}};
    for (int i = 0; i <= 32; ++i) {
        const double angle = -1.2 + (std::numbers::pi + 2.4) * i / 32;
        outline.emplace_back(0.45 * std::cos(angle), 0.35 + 0.45 * std::sin(angle));
    }
    return outline;
}

/// The points origin + x across + y up.
inline std::vector<ClipPoint> place(const Outline& outline, const ClipPoint& origin = {0, 0, 0, 1},
                                    const ClipPoint& across = {1, 0, 0, 0},
                                    const ClipPoint& up = {0, 1, 0, 0}) {
    std::vector<ClipPoint> points;
    points.reserve(outline.size());
    for (const glm::dvec2& p : outline) {
        points.push_back(origin + p.x * across + p.y * up);
    }
    return points;
}

}  // namespace frusta::outlines
