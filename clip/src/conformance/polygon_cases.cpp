#include "conformance/polygon_cases.hpp"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <numbers>

#include "polygon/planar/determinant.hpp"

namespace frusta::clip {
namespace {

/// Vertices at random distances round a centre, of either winding.
Outline draw_star(Dice& dice, const glm::dvec2& centre, double radius, int count, double step) {
    Outline outline(count);
    const double turn = (dice.whole(0, 1) == 0 ? 2 : -2) * std::numbers::pi / count;
    const double start = dice.real(0, 7);
    for (int k = 0; k < count; ++k) {
        const double angle = start + turn * (k + dice.real(0, 0.8));
        const glm::dvec2 p =
            centre + radius * dice.real(0.2, 1) * glm::dvec2(std::cos(angle), std::sin(angle));
        outline[k] = glm::round(p / step) * step;
    }
    return outline;
}

/// Points in random order, with crossing edges swapped until none is left: spirals and deep bays.
Outline draw_tangle(Dice& dice, int count, double step) {
    Outline outline(count);
    for (glm::dvec2& p : outline) {
        p = glm::round(glm::dvec2{dice.real(-4.4, 4.4), dice.real(-4.4, 4.4)} / step) * step;
    }
    for (int round = 0; round < 6; ++round) {
        for (int i = 0; i < count; ++i) {
            for (int j = i + 2; j < count - (i == 0 ? 1 : 0); ++j) {
                if (edges_meet(outline[i], outline[i + 1], outline[j], outline[(j + 1) % count]))
                    std::reverse(outline.begin() + i + 1, outline.begin() + j + 1);
            }
        }
    }
    return outline;
}

std::vector<Outline> draw_rings(Dice& dice, double step) {
    const int kind = dice.whole(0, 2);
    for (;;) {
        const glm::dvec2 centre{dice.real(-2, 2), dice.real(-2, 2)};
        const int count = dice.whole(4, 12);
        std::vector<Outline> rings = {kind == 0 ? draw_tangle(dice, count, step)
                                                : draw_star(dice, centre, 2 + 3 * kind, count, step)};
        if (kind == 2) rings.push_back(draw_star(dice, centre, 2.5, dice.whole(3, 5), step));
        if (is_simple(rings) && (kind != 2 || encloses(rings[0], rings[1][0]))) return rings;
    }
}

}  // namespace

bool encloses(std::span<const glm::dvec2> ring, const glm::dvec2& point) {
    bool inside = false;
    glm::dvec2 a = ring.back();
    for (const glm::dvec2& b : ring) {
        if ((a.y > point.y) != (b.y > point.y) &&
            (polygon::side({a, 1}, {b, 1}, {point, 1}) > 0) == (b.y > a.y))
            inside = !inside;
        a = b;
    }
    return inside;
}

void PolygonCase::place() {
    polygon.clear();
    for (const Outline& ring : rings) {
        std::vector<ClipPoint> points(ring.size());
        std::transform(ring.begin(), ring.end(), points.begin(), [&](const glm::dvec2& p) { return at(p); });
        polygon.rings.empty() ? polygon.add(points) : polygon.add_hole(points);
    }
}

PolygonCase draw_polygon(Dice& dice, const Volume& volume, bool on_grid) {
    const double step = on_grid ? 1 : 0x1p-7;
    const auto number = [&](int reach) { return std::round(dice.coordinate(reach, on_grid) / step) * step; };
    const int reach = volume.kind() == VolumeKind::frustum ? 2 : 4;
    const int pose = dice.whole(0, 3);
    const bool any_w = pose > 1;
    PolygonCase drawn;
    if (dice.whole(0, 2) == 0) {
        const auto point = [&] {
            return ClipPoint{number(reach), number(reach), number(2), any_w ? number(2) : 1};
        };
        drawn.rings = {{{0, 0}, {1, 0}, {0, 1}}};
        drawn.origin = point();
        drawn.across = point() - drawn.origin;
        drawn.up = point() - drawn.origin;
        if (dice.whole(0, 5) == 0) {
            drawn.across *= std::ldexp(1.0, dice.whole(4, 20));  // one far vertex
        }
    } else {
        drawn.rings = draw_rings(dice, step);
        if (pose > 0) {
            const auto way = [&] {
                return ClipPoint{number(1), number(1), number(1), any_w ? number(1) : 0};
            };
            drawn.origin = {number(1), number(1), number(1), any_w ? number(3) : 1};
            drawn.across = way();
            drawn.up = way();
        }
    }
    const int twist = dice.whole(0, 7);
    const double scale = twist == 0 ? std::ldexp(1.0, dice.whole(-200, 200)) : 1;
    for (ClipPoint* vector : {&drawn.origin, &drawn.across, &drawn.up}) *vector *= scale;
    drawn.place();
    if (twist == 1) {
        for (ClipPoint& point : drawn.polygon.points) point *= dice.whole(1, 3);
    }
    return drawn;
}

std::string json_polygon(const Polygons& polygon) {
    std::string text;
    for (const Ring& ring : polygon.rings) {
        text += &ring == polygon.rings.data() ? "\"polygon\": "
                : &ring == &polygon.rings[1]  ? ", \"holes\": ["
                                              : ", ";
        text += json_points(std::span(polygon.points).subspan(ring.first, ring.count));
    }
    return polygon.rings.size() > 1 ? text + "]" : text;
}

}  // namespace frusta::clip
