// Repeats the experiment of Schneider's "Accelerating Polygon Clipping", section 1.5, and prints it as CSV.
//
// Polygons of one shape and area lie at random places and angles in a world of which the clip cube takes a
// given share. Areas are in faces of the cube. A step is a vertex handed to a stage; closing a stage is free.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <frusta/clip/registry.hpp>
#include <glm/geometric.hpp>
#include <random>

#include "clip/outlines.hpp"
#include "support/measure.hpp"

namespace frusta {
namespace {

constexpr int polygon_count = 10000;
constexpr std::array names = {"sutherland-hodgman", "schneider-cs", "schneider-ch", "schneider-mch",
                              "schneider-clean"};

struct Shape {
    const char* name;
    outlines::Outline outline;
};

std::vector<Shape> shapes(int vertices) {
    outlines::Outline ellipse = outlines::star(vertices, 1);
    for (glm::dvec2& p : ellipse) {
        p.y /= 2;
    }
    return {
        {"triangle", outlines::star(3, 1)}, {"ellipse", ellipse}, {"star", outlines::star(vertices, 0.4)}};
}

double area_of(const outlines::Outline& outline) {
    double twice = 0;
    glm::dvec2 last = outline.back();
    for (const glm::dvec2& p : outline) {
        twice += last.x * p.y - last.y * p.x;
        last = p;
    }
    return twice / 2;
}

Polygons scatter(const outlines::Outline& outline, double area, double share) {
    std::mt19937_64 random(1);
    std::normal_distribution<double> normal;
    std::uniform_real_distribution<double> across(-1 / std::cbrt(share), 1 / std::cbrt(share));
    const auto direction = [&] {
        return glm::normalize(glm::dvec3{normal(random), normal(random), normal(random)});
    };
    const double size = 2 * std::sqrt(area / area_of(outline));
    Polygons polygons;
    for (int i = 0; i < polygon_count; ++i) {
        const ClipPoint centre{across(random), across(random), across(random), 1};
        const glm::dvec3 u = direction();
        const glm::dvec3 v = glm::normalize(glm::cross(u, direction()));
        polygons.add(outlines::place(outline, centre, {size * u, 0}, {size * v, 0}));
    }
    return polygons;
}

struct Result {
    ClipCounts counts;
    double ms = 1e12;
};

/// The clippers take turns, so that a busy moment does not fall on one of them alone.
std::array<Result, names.size()> measure(const Registry& registry, const Polygons& polygons) {
    std::array<Result, names.size()> results;
    PolygonPieces pieces;
    for (int round = 0; round < 3; ++round) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            const auto clipper = registry.polygon_clipper({names[i]}, Volume::frustum());
            pieces.clear();
            // The postprocessor takes far longer than the rest.
            if (round > 0 && i + 1 == names.size()) continue;
            const double ms = bench::time_ms([&] { results[i].counts = clipper->clip(polygons, pieces); });
            results[i].ms = std::min(results[i].ms, ms);
        }
    }
    return results;
}

template <class Number>
double percent_saved(Number used, Number baseline) {
    return baseline == 0 ? 0 : 100 * (1 - static_cast<double>(used) / static_cast<double>(baseline));
}

void print_cell(const Registry& registry, double share, const Shape& shape, double area) {
    const auto results = measure(registry, scatter(shape.outline, area, share));
    const Result& plain = results.front();
    for (std::size_t i = 0; i < names.size(); ++i) {
        const ClipCounts& counts = results[i].counts;
        fmt::print("{},{},{},{},{},{:.3f},{:.4f},{:.1f},{:.1f},{:.1f},{:.1f}\n", share, shape.name,
                   shape.outline.size(), area, names[i], static_cast<double>(counts.steps) / polygon_count,
                   static_cast<double>(counts.intersections) / polygon_count,
                   results[i].ms * 1e6 / polygon_count, percent_saved(counts.steps, plain.counts.steps),
                   percent_saved(counts.intersections, plain.counts.intersections),
                   percent_saved(results[i].ms, plain.ms));
    }
}

/// The first series varies the area, and the second the number of vertices.
void print_experiment() {
    const Registry registry;
    fmt::print(
        "share,shape,vertices,area,clipper,steps,intersections,ns,"
        "steps_saved,intersections_saved,time_saved\n");
    for (const double share : {0.35, 0.1}) {
        for (const Shape& shape : shapes(20)) {
            for (const double area : {0.0001, 0.001, 0.01, 0.1, 1.0})
                print_cell(registry, share, shape, area);
        }
    }
    for (const int vertices : {6, 10, 50, 100}) {
        for (const Shape& shape : shapes(vertices)) {
            if (shape.outline.size() > 3) print_cell(registry, 0.35, shape, 0.01);
        }
    }
}

}  // namespace
}  // namespace frusta

int main() {
    frusta::print_experiment();
}
