// Divides a trace's steps among panels, and captions them.
#pragma once

#include <span>

#include "trace/explanation.hpp"

namespace frusta::explain {

struct Panel {
    std::string title;
    std::string caption;
    std::span<const TraceStep> steps;  ///< to be drawn; they have at most one plane
    const TraceStep* state = nullptr;  ///< the latest earlier step that showed what is left of the primitive
    bool is_result = false;
    bool reversed = false;  ///< the clipper calls the input's second point A
};

/// A panel goes on until a step shows what is left of the primitive, or another plane's turn comes. So
/// Sutherland-Hodgman has one for each side of the window. They refer to the explanation.
[[nodiscard]] std::vector<Panel> panels_of(const Explanation& explanation);

/// "1 step", "2 steps"
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace frusta::explain
