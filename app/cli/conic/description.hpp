#pragma once

#include <frusta/engine/conic.hpp>
#include <string>

namespace frusta::cli {

/// The kind and its measures, such as "circle: center (1, 0), radius 2", for a conic made from an equation.
[[nodiscard]] std::string describe(const Conic& conic);

}  // namespace frusta::cli
