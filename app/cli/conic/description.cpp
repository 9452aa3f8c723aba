#include "cli/conic/description.hpp"

#include <fmt/core.h>

#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace frusta::cli {
namespace {

/// A coordinate that is mere rounding beside `size` shows as 0.
std::string point_text(glm::dvec2 point, double size) {
    const double noise = 1e-13 * (size + std::abs(point.x) + std::abs(point.y));
    const auto clean = [&](double value) { return std::abs(value) <= noise ? 0 : value; };
    return fmt::format("({:.8g}, {:.8g})", clean(point.x), clean(point.y));
}

/// Of a line, from 0 up to 180 degrees.
std::string slant_text(glm::dvec2 direction) {
    return fmt::format("{:.6g} degrees",
                       std::fmod(glm::degrees(std::atan2(direction.y, direction.x)) + 360, 180));
}

std::string central_measures(const ConicMatrix& rows, ConicKind kind) {
    const glm::dvec2 vertex(rows[2]);
    const glm::dvec2 opposite = glm::dvec2(rows[0]) / rows[0].z;
    const double a = glm::distance(vertex, opposite) / 2;
    const std::string center = "center " + point_text((vertex + opposite) / 2.0, a);
    if (kind == ConicKind::circle) return fmt::format("{}, radius {:.8g}", center, a);
    return fmt::format("{}, a = {:.8g}, b = {:.8g}, axis at {}", center, a, glm::length(rows[1]) / 2,
                       slant_text(vertex - opposite));
}

std::string measures(const Conic& conic) {
    const std::span<const ConicMatrix> matrices = conic.matrices();
    const glm::dvec2 start(matrices[0][2]);
    const auto line = [](const ConicMatrix& rows) {
        return "through " + point_text(rows[2], 0) + " at " + slant_text(rows[1]);
    };
    switch (conic.kind()) {
        case ConicKind::point: return point_text(start, 0);
        case ConicKind::line: return line(matrices[0]);
        case ConicKind::parallel_lines:
            return line(matrices[0]) + ", and through " + point_text(matrices[1][2], 0);
        case ConicKind::crossing_lines: return line(matrices[0]) + " and " + slant_text(matrices[1][1]);
        case ConicKind::parabola: {
            const glm::dvec2 to_focus(matrices[0][0]);
            const double size = glm::length(to_focus);
            return "vertex " + point_text(start, size) + ", focus " + point_text(start + to_focus, size);
        }
        default: return central_measures(matrices[0], conic.kind());
    }
}

}  // namespace

std::string describe(const Conic& conic) {
    const std::string name(name_of(conic.kind()));
    return conic.kind() == ConicKind::empty ? name : name + ": " + measures(conic);
}

}  // namespace frusta::cli
