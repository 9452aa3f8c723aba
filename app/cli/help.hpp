// The command table as documentation.
#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace frusta::cli {

inline constexpr const char* program_summary =
    "a retro software renderer with swappable homogeneous clipping";
inline constexpr const char* exit_statuses = "0 done, 1 bad input or failed output, 2 bad usage.";

/// "frusta render SCENE -o FILE [OPTIONS]"
[[nodiscard]] std::string synopsis(const Command& command);
/// "-o, --output FILE"
[[nodiscard]] std::string heading(const Option& option);

[[nodiscard]] std::string program_help(std::span<const Command> commands);
[[nodiscard]] std::string command_help(const Command& command);

/// Breaks a paragraph that starts at column `indent` into lines that fit a terminal, and ends it.
[[nodiscard]] std::string wrapped(std::string_view paragraph, std::size_t indent);

}  // namespace frusta::cli
