// One direction of a NURBS surface.
#pragma once

#include <glm/vec4.hpp>
#include <span>
#include <string>
#include <vector>

namespace frusta::engine {

/// A point of a curve, and its derivative but for a positive factor.
struct Jet {
    glm::dvec4 point;
    glm::dvec4 slope;
};

/// A parameter at which the surface is sampled.
struct Station {
    std::size_t span;  ///< the index of the knot that its span starts at
    double t;
    bool starts_piece;  ///< nothing joins it to the station before, as at a crease
};

class PatchAxis {
public:
    /// `name` is "u" or "v", and `what` says what is counted. Throws Error, saying what was expected.
    PatchAxis(const std::string& name, const std::string& what, std::size_t count, int degree,
              const std::vector<double>& knots);

    /// Every knot has one, and a crease has one for each side.
    [[nodiscard]] std::vector<Station> stations(int steps) const;
    /// A little way in from the ends of its span, since an edge of the surface may collapse to a point.
    [[nodiscard]] Station inward(Station station) const;
    /// From 0 to 1.
    [[nodiscard]] double share(Station station) const;
    [[nodiscard]] Jet jet(std::span<const glm::dvec4> points, Station station) const;

private:
    std::size_t count_;
    std::size_t degree_;
    std::vector<double> knots_;
};

}  // namespace frusta::engine
