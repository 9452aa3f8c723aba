#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace frusta::scenes {

enum class Interpolation : std::uint8_t { linear, smooth, ease, step };

/// A function through two or more keys, whose times increase.
template <class T>
struct Track {
    std::vector<double> times;
    std::vector<T> values;
    Interpolation interpolation = Interpolation::linear;
    double period = 0;    ///< 0 if it plays once
    bool closed = false;  ///< the last key is the first one again, a period later

    /// The velocity at a key, from its neighbours (Catmull and Rom).
    [[nodiscard]] T velocity(std::size_t key) const {
        const std::size_t last = times.size() - 1;
        if (closed && (key == 0 || key == last)) {
            return (values[1] - values[last - 1]) / (times[1] + period - times[last - 1]);
        }
        const std::size_t before = key > 0 ? key - 1 : key;
        const std::size_t after = std::min(key + 1, last);
        return (values[after] - values[before]) / (times[after] - times[before]);
    }

    T operator()(double time) const {
        if (period > 0) time -= period * std::floor((time - (closed ? times.front() : 0)) / period);
        if (!(time > times.front())) return values.front();
        if (time >= times.back()) return values.back();
        const std::size_t key = std::upper_bound(times.begin(), times.end(), time) - times.begin() - 1;
        const double span = times[key + 1] - times[key];
        const double t = (time - times[key]) / span;
        const T change = values[key + 1] - values[key];
        if (interpolation == Interpolation::step) return values[key];
        if (interpolation == Interpolation::linear) return values[key] + change * t;
        const T eased = values[key] + change * (t * t * (3 - 2 * t));
        if (interpolation == Interpolation::ease) return eased;
        return eased + (velocity(key) * (1 - t) - velocity(key + 1) * t) * (span * t * (1 - t));
    }
};

}  // namespace frusta::scenes
