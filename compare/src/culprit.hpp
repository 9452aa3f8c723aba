// Where a clipper's artifacts are worst, and which primitive is behind them.
#pragma once

#include "audit.hpp"

namespace frusta::compare {

/// Sets the result's worst spot and culprit, if it has artifacts.
void find_culprit(const Registry& registry, const Auditor& auditor, const Audit& audit, const Study& study,
                  Result& result);

}  // namespace frusta::compare
