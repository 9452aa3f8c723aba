// Seeded random numbers that are the same with every standard library.
#pragma once

#include <cstdint>
#include <frusta/raster/image.hpp>
#include <random>

namespace frusta::testing {

class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * (static_cast<double>(engine_()) * 0x1p-32);
    }
    /// From `low` to `high` inclusive.
    int whole(int low, int high) {
        return low + static_cast<int>(engine_() % static_cast<std::uint32_t>(high - low + 1));
    }
    bool coin() { return whole(0, 1) == 1; }
    /// Never close to black.
    Color color() { return rgb(static_cast<std::uint32_t>(engine_()) | 0x400000); }

private:
    std::mt19937 engine_;
};

}  // namespace frusta::testing
