#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace frusta::cli {

/// A script for bash. It asks the program for the names of demos, clippers and looks.
[[nodiscard]] std::string bash_completion(std::span<const Command> commands);

}  // namespace frusta::cli
