// Seeded chance that is the same on every platform, which the distributions of <random> are not.
#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace frusta::scenes {

/// The SplitMix64 generator of Steele, Lea and Flood.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// From 0 up to 1.
    double next();
    double between(double low, double high) { return low + (high - low) * next(); }
    /// In a box of this size around the origin.
    glm::dvec3 in_box(const glm::dvec3& size);
    glm::dvec3 direction();

private:
    std::uint64_t state_;
};

/// A number from 0 up to 1 for each cell of a grid.
[[nodiscard]] double chance_at(glm::ivec2 cell, int seed);

struct Noise {
    int seed = 1;
    glm::ivec2 cells{4};  ///< of the coarsest octave, across one period
    int octaves = 4;
    double roughness = 0.5;  ///< the strength of each octave over that of the one before
    double ridges = 0;       ///< 0 for round hills, 1 for sharp crests

    /// Fractal value noise from 0 to 1, with period 1 in both directions.
    [[nodiscard]] double at(glm::dvec2 point) const;
};

}  // namespace frusta::scenes
