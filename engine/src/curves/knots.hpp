// The knots of NURBS curves and surfaces.
#pragma once

#include <cstddef>
#include <vector>

namespace frusta::engine {

/// All points + degree + 1 knots, from those, from Rhino's two fewer, or from none. Throws Error, saying what
/// was expected.
[[nodiscard]] std::vector<double> full_knots(std::vector<double> knots, std::size_t points,
                                             std::size_t degree);

/// The knots for a closed curve's points with the first `degree` of them repeated at the end: from the
/// points + 1 of one period, from those that full_knots takes for that many points, or from none.
[[nodiscard]] std::vector<double> periodic_knots(std::vector<double> knots, std::size_t points,
                                                 std::size_t degree);

}  // namespace frusta::engine
