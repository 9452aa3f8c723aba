// Timing frames, each contestant in a process of its own.
#pragma once

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <vector>

namespace frusta::bench {

template <class Work>
double time_ms(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// The median time of a frame: after two that warm up, at least five, and as many as fit the time given.
template <class Frame>
double median_frame_ms(const Frame& frame, double seconds) {
    frame();
    frame();
    std::vector<double> times;
    for (double total = 0; times.size() < 5 || total < 1000 * seconds; total += times.back())
        times.push_back(time_ms(frame));
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

/// Runs `work(result)` in a child process, so that its threads, settings and peak memory are its own.
/// The result must be trivially copyable.
template <class Result, class Work>
std::unique_ptr<Result> in_child_process(const Work& work) {
    void* shared = mmap(nullptr, sizeof(Result), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) throw std::runtime_error("cannot share memory with a child process");
    auto* result = new (shared) Result;
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        work(*result);
        _exit(0);
    }
    int status = -1;
    if (child > 0) waitpid(child, &status, 0);
    auto copy = std::make_unique<Result>(*result);
    munmap(shared, sizeof(Result));
    if (status != 0) throw std::runtime_error("a measurement failed");
    return copy;
}

}  // namespace frusta::bench
