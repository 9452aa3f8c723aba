// A nearly straight conic has its vertex so far away that a matrix in doubles, starting there, cannot say
// where it passes the origin. Its equation can. So it gets a second matrix, which starts near the origin.
#pragma once

#include <frusta/engine/conic.hpp>
#include <optional>

namespace frusta::engine {

using MatrixPair = std::array<ConicMatrix, 2>;

/// The same points as `usual`, with the same signs of w. None if `usual` is precise enough.
[[nodiscard]] std::optional<MatrixPair> anchored_matrices(const ConicEquation& equation, ConicKind kind,
                                                          const MatrixPair& usual);

/// The parameter in `to` of the point that `from` has at t. Both are one conic, which is not degenerate.
[[nodiscard]] double same_point(const ConicMatrix& from, double t, const ConicMatrix& to);

}  // namespace frusta::engine
