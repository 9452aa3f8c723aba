// Timing: the median of frames, and the best round of rivals that take turns.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace frusta::bench {

template <class Work>
double time_ms(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

inline double median_of(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

/// The median time of a frame: after two that warm up, at least five, and as many as fit the time given.
template <class Frame>
double median_frame_ms(const Frame& frame, double seconds) {
    frame();
    frame();
    std::vector<double> times;
    for (double total = 0; times.size() < 5 || total < 1000 * seconds; total += times.back())
        times.push_back(time_ms(frame));
    return median_of(times);
}

struct Runner {
    std::string name;
    std::function<std::size_t()> run;  ///< gives the number of inputs that have a piece
    int most_rounds = std::numeric_limits<int>::max();
};

/// The nanoseconds of each runner's best round. They take turns, so that a busy moment does not fall on one
/// alone. Throws unless all keep as many inputs as the first, within `slack`.
inline std::vector<double> best_rounds(const std::vector<Runner>& runners, int rounds, std::size_t slack) {
    std::vector<double> best(runners.size(), 1e18);
    const std::size_t wanted = runners[0].run();
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < runners.size(); ++i) {
            if (round >= runners[i].most_rounds) continue;
            std::size_t kept = 0;
            best[i] = std::min(best[i], 1e6 * time_ms([&] { kept = runners[i].run(); }));
            if (std::max(kept, wanted) - std::min(kept, wanted) > slack)
                throw std::runtime_error(fmt::format("{} keeps {}, not {}", runners[i].name, kept, wanted));
        }
    }
    return best;
}

}  // namespace frusta::bench
