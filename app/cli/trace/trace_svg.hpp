#pragma once

#include <string>

#include "cli/clip/explanation.hpp"

namespace frusta::cli {

/// A sheet with a captioned panel for the input, for each step and for the result. It is one <svg> element
/// without ids, style sheets or scripts, so it can be a file or stand in a page beside others.
[[nodiscard]] std::string trace_svg(const Explanation& explanation);

}  // namespace frusta::cli
