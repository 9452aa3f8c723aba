// Conics by name and by matrix.
#include <cmath>
#include <frusta/clip/error.hpp>
#include <frusta/engine/conic.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <string>

#include "curves/anchor.hpp"
#include "curves/conic_forms.hpp"
#include "curves/quadratic.hpp"

namespace frusta {
namespace {

/// Exact at the right angles.
glm::dvec2 direction_at(double degrees) {
    const glm::dvec2 direction(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)));
    if (std::fmod(degrees, 90) != 0) return direction;
    return {std::round(direction.x), std::round(direction.y)};
}

void check_length(double length, const char* name) {
    if (!(length > 0)) throw Error(std::string(name) + " must be greater than 0");
}

/// A circle is the ellipse that passes through the circular points (1, ±i, 0).
bool is_circle(const ConicMatrix& m) {
    const double real = -m[1].z / (2 * m[0].z);
    const double imaginary = std::sqrt(m[2].z / m[0].z - real * real);
    const glm::dvec2 first(m[0] * (real * real - imaginary * imaginary) + m[1] * real + m[2]);
    const glm::dvec2 second((m[0] * (2 * real) + m[1]) * imaginary);
    const glm::dvec2 turned = engine::quarter_turn(first);
    return std::min(glm::distance(turned, second), glm::distance(-turned, second)) <=
           1e-12 * glm::length(first);
}

ConicKind kind_of_matrix(ConicMatrix m) {
    double largest = 0;
    for (const glm::dvec3& row : m) largest = std::max(largest, std::abs(row.z));
    if (largest == 0) return ConicKind::empty;
    for (glm::dvec3& row : m) row /= largest;

    const auto minor = [&](int i, int j, int p, int q) {
        return std::pair(m[i][p] * m[j][q], -m[i][q] * m[j][p]);
    };
    bool is_point = true;
    engine::Sum determinant;
    for (int i = 0; i < 3; ++i) {
        for (int p = 0; p < 3; ++p) {
            const auto [plus, minus] = minor((i + 1) % 3, (i + 2) % 3, (p + 1) % 3, (p + 2) % 3);
            is_point = is_point && engine::Sum{plus, minus}.value() == 0;
            if (i > 0) continue;
            determinant.add(m[0][p] * plus);
            determinant.add(m[0][p] * minus);
        }
    }
    if (is_point) return ConicKind::point;
    if (determinant.value() == 0) return ConicKind::line;
    const double discriminant = engine::Sum{m[1].z * m[1].z, -4 * m[0].z * m[2].z}.value();
    if (discriminant == 0) return ConicKind::parabola;
    if (discriminant > 0) return ConicKind::hyperbola;
    return is_circle(m) ? ConicKind::circle : ConicKind::ellipse;
}

/// The parameters are homogeneous.
glm::dvec3 conic_blossom(const ConicMatrix& m, glm::dvec2 s, glm::dvec2 t) {
    return m[0] * (s.x * t.x) + m[1] * ((s.x * t.y + s.y * t.x) / 2) + m[2] * (s.y * t.y);
}

/// Each from its point nearest the origin, however remote the centre is.
std::optional<engine::MatrixPair> tangents_at_infinity(const ConicMatrix& m) {
    const auto poles = engine::quadratic_roots(m[0].z, m[1].z, m[2].z);
    if (!poles) return std::nullopt;
    engine::MatrixPair lines;
    for (std::size_t i = 0; i < 2; ++i) {
        const glm::dvec2 pole = (*poles)[i] / std::hypot((*poles)[i].x, (*poles)[i].y);
        lines[i] =
            engine::line_matrix(glm::cross(conic_blossom(m, pole, {1, 0}), conic_blossom(m, pole, {0, 1})));
        if (!std::isfinite(lines[i][1].x + lines[i][1].y + lines[i][2].x + lines[i][2].y))
            return std::nullopt;
    }
    return lines;
}

}  // namespace

std::string_view name_of(ConicKind kind) {
    switch (kind) {
        case ConicKind::empty: return "no real points";
        case ConicKind::point: return "point";
        case ConicKind::line: return "line";
        case ConicKind::parallel_lines: return "two parallel lines";
        case ConicKind::crossing_lines: return "two crossing lines";
        case ConicKind::circle: return "circle";
        case ConicKind::ellipse: return "ellipse";
        case ConicKind::parabola: return "parabola";
        case ConicKind::hyperbola: return "hyperbola";
    }
    return {};
}

Conic::Conic(ConicKind kind, const ConicMatrix& first, const ConicMatrix& second)
    : kind_(kind), matrices_{first, second} {
    for (const ConicMatrix& rows : matrices_) {
        for (const glm::dvec3& row : rows) {
            if (!std::isfinite(row.x + row.y + row.z)) throw Error(engine::conic_not_finite);
        }
    }
}

Conic Conic::from_matrix(const ConicMatrix& rows) {
    if (rows == ConicMatrix{}) throw Error("a conic's matrix must not be all zero");
    return {kind_of_matrix(rows), rows};
}

Conic Conic::circle(glm::dvec2 center, double radius) {
    check_length(radius, "a circle's radius");
    return ellipse(center, radius, radius);
}

Conic Conic::ellipse(glm::dvec2 center, double a, double b, double angle) {
    check_length(std::min(a, b), "an ellipse's semi-axes");
    const glm::dvec2 axis = direction_at(angle);
    return {a == b ? ConicKind::circle : ConicKind::ellipse,
            engine::central_matrix(center + axis * a, center - axis * a, engine::quarter_turn(axis) * b, 1)};
}

Conic Conic::hyperbola(glm::dvec2 center, double a, double b, double angle) {
    check_length(std::min(a, b), "a hyperbola's semi-axes");
    const glm::dvec2 axis = direction_at(angle);
    return {ConicKind::hyperbola,
            engine::central_matrix(center + axis * a, center - axis * a, engine::quarter_turn(axis) * b, -1)};
}

Conic Conic::parabola(glm::dvec2 vertex, double focal_length, double angle) {
    check_length(focal_length, "a parabola's focal length");
    return {ConicKind::parabola, engine::parabola_matrix(vertex, direction_at(angle) * focal_length)};
}

Conic Conic::arc(Interval range) const {
    if (!(range.from < range.to || range.from > range.to)) throw Error("an arc's two ends must differ");
    Conic part = *this;
    part.range_ = range;
    return part;
}

Conic Conic::asymptotes() const {
    const ConicMatrix& m = matrices_[0];
    const auto poles = engine::quadratic_roots(m[0].z, m[1].z, m[2].z);
    if (kind_ != ConicKind::hyperbola || !poles) return {};
    // The tangents at two parameters meet at their blossom.
    const glm::dvec3 center = conic_blossom(m, (*poles)[0], (*poles)[1]);
    const auto toward = [&](glm::dvec2 pole) {
        return engine::line_matrix(glm::dvec2(center) / center.z, glm::dvec2(conic_blossom(m, pole, pole)));
    };
    Conic lines(ConicKind::crossing_lines, toward((*poles)[0]), toward((*poles)[1]));
    if (anchored_) lines.anchored_ = tangents_at_infinity((*anchored_)[0]);
    return lines;
}

Conic Conic::anchored() const {
    if (!anchored_) return *this;
    Conic conic(kind_, (*anchored_)[0], (*anchored_)[1]);
    if (range_.from == Interval().from && range_.to == Interval().to) return conic;
    // A stretch of a line is measured from the line's own start.
    if (kind_ < ConicKind::circle) return *this;
    conic.range_ = {engine::same_point(matrices_[0], range_.from, conic.matrices_[0]),
                    engine::same_point(matrices_[0], range_.to, conic.matrices_[0])};
    return conic.range_.from < conic.range_.to || conic.range_.from > conic.range_.to ? conic : *this;
}

std::span<const ConicMatrix> Conic::matrices() const {
    if (kind_ == ConicKind::empty) return {};
    const bool is_pair = kind_ == ConicKind::parallel_lines || kind_ == ConicKind::crossing_lines;
    return std::span(matrices_).first(is_pair ? 2 : 1);
}

}  // namespace frusta
