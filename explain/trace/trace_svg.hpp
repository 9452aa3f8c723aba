#pragma once

#include <string>
#include <vector>

#include "trace/explanation.hpp"

namespace frusta::explain {

struct TracePanel {
    std::string title;    ///< "Input", "Step 1", "Result"
    std::string caption;  ///< plain text, which may have several lines
    std::string svg;      ///< one <svg> element with a viewBox, of one size in all panels of a trace
};

/// The input, the steps and the result. In a long trace, one panel stands for the steps in the middle.
[[nodiscard]] std::vector<TracePanel> trace_panels(const Explanation& explanation);

/// A sheet with a captioned panel for the input, for each step and for the result. It is one <svg> element
/// without ids, style sheets or scripts, so it can be a file or stand in a page beside others.
[[nodiscard]] std::string trace_svg(const Explanation& explanation);

}  // namespace frusta::explain
