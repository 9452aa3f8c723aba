#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace frusta::cli {

/// Hands the arguments after a command's name to its options. Gives false, having read nothing, if they ask
/// for help. Throws UsageError, or what an option throws.
[[nodiscard]] bool read_arguments(const Command& command, std::span<const std::string> arguments);

}  // namespace frusta::cli
