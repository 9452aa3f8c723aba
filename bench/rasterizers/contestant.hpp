// A rasterizer in a process of its own, which draws when it is told to. Contestants take short turns, so that
// whatever else the machine is doing slows them all alike.
#pragma once

#include <sys/types.h>

#include <frusta/engine/renderer.hpp>
#include <functional>

namespace frusta::bench {

class Contestant {
public:
    struct Shared;

    /// The child's side.
    struct Turns {
        int socket;
        Shared& shared;

        /// Hands over the picture, and then draws frames as it is told.
        void take(const Image& picture, const std::function<Statistics()>& frame) const;
    };

    /// Runs `work` in a child process, and waits until it takes turns.
    explicit Contestant(const std::function<void(Turns&)>& work);
    Contestant(const Contestant&) = delete;
    Contestant& operator=(const Contestant&) = delete;
    ~Contestant();

    void take_turn();

    [[nodiscard]] Image image() const;
    /// These three are medians over the turns.
    [[nodiscard]] double median(double Statistics::*stage) const;
    [[nodiscard]] double median_ms() const { return median(&Statistics::total_ms); }
    [[nodiscard]] double speed_over(const Contestant& other) const;

private:
    void wait() const;

    Shared* shared_;
    int socket_;
    pid_t child_;
    std::vector<Statistics> turns_;  ///< the median frame of each
};

}  // namespace frusta::bench
