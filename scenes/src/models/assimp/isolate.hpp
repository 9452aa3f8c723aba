#pragma once

#include <functional>
#include <string>

namespace frusta::scenes {

struct Allowance {
    std::size_t bytes;    ///< of memory, beyond what the process has
    std::size_t seconds;  ///< of processor time
};

/// Runs the function in a copy of this process, whose output goes nowhere, and gives what it returns. Throws
/// Error, saying what became of it, if it crashes or runs out of time.
[[nodiscard]] std::string run_isolated(const std::function<std::string()>& function, Allowance allowance);

}  // namespace frusta::scenes
