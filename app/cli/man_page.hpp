#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/command.hpp"

namespace frusta::cli {

/// frusta(1), in roff.
[[nodiscard]] std::string man_page(std::span<const Command> commands, std::string_view version);

}  // namespace frusta::cli
