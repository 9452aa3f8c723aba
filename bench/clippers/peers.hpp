#pragma once

namespace frusta::bench {

/// Frusta's clippers against a rect in doubles, beside textbook code, SDL and GEOS.
void race_peers();

}  // namespace frusta::bench
