#pragma once

#include <string>
#include <vector>

namespace frusta::cli {

/// Runs the command that the arguments name, reports what goes wrong, and gives the exit status.
[[nodiscard]] int run_program(std::vector<std::string> arguments);

}  // namespace frusta::cli
