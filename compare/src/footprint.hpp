// The pixels that an edge or a shape touches.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "classify.hpp"
#include "outlines.hpp"

namespace frusta::compare {

/// Calls `visit(x, y, nearest point of the edge)` for each pixel whose centre is within `reach` of the edge.
template <class Visit>
void for_each_pixel_near(glm::dvec2 a, glm::dvec2 b, double reach, Size size, Visit visit) {
    const int major = std::abs(b.x - a.x) >= std::abs(b.y - a.y) ? 0 : 1, minor = 1 - major;
    if (b[major] < a[major]) std::swap(a, b);
    const glm::ivec2 last(size.width - 1, size.height - 1);
    const auto from = [](double place) { return std::max(static_cast<int>(std::ceil(place - 0.5)), 0); };
    const auto to = [&](double place, int axis) {
        return std::min(static_cast<int>(std::floor(place - 0.5)), last[axis]);
    };
    const double slope = a[major] < b[major] ? (b[minor] - a[minor]) / (b[major] - a[major]) : 0;
    const double spread = reach * std::sqrt(1 + slope * slope);
    glm::ivec2 p;
    for (p[major] = from(a[major] - reach); p[major] <= to(b[major] + reach, major); ++p[major]) {
        const double middle = a[minor] + (p[major] + 0.5 - a[major]) * slope;
        for (p[minor] = from(middle - spread); p[minor] <= to(middle + spread, minor); ++p[minor]) {
            const glm::dvec2 centre = glm::dvec2(p) + 0.5, nearest = nearest_on_edge(centre, a, b);
            if (glm::distance(centre, nearest) <= reach) visit(p.x, p.y, nearest);
        }
    }
}

inline void mark_edge(glm::dvec2 a, glm::dvec2 b, double reach, std::uint8_t bit, Evidence& evidence) {
    for_each_pixel_near(a, b, reach, evidence.size(),
                        [&](int x, int y, glm::dvec2) { evidence.at(x, y) |= bit; });
}

/// By the even-odd rule.
inline void mark_inside(const Shape& shape, std::uint8_t bit, Evidence& evidence) {
    const auto first_pixel = [](double place, int side) {
        return std::clamp(static_cast<int>(std::ceil(place - 0.5)), 0, side);
    };
    std::vector<std::pair<int, int>> crossings;  // row and column
    shape.for_each_edge([&](const Corner& from, const Corner& to) {
        const glm::dvec2 a = from.at, b = to.at;
        const int end = first_pixel(std::max(a.y, b.y), evidence.height());
        for (int y = first_pixel(std::min(a.y, b.y), evidence.height()); y < end; ++y)
            crossings.emplace_back(
                y, first_pixel(a.x + (y + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x), evidence.width()));
    });
    std::sort(crossings.begin(), crossings.end());
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        for (int x = crossings[i].second; x < crossings[i + 1].second; ++x)
            evidence.at(x, crossings[i].first) |= bit;
    }
}

}  // namespace frusta::compare
