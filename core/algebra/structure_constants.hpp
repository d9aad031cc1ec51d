// The structure constants of a Block-Cholesky space, and what follows from them alone.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace cerise {

// One idempotent of a diagonal block's Jordan frame.
struct IdempotentSize {
  int rank = 1;       // mu
  int dimension = 0;  // m: the free entries below it in the triangular factor

  // The shape of the gamma law of its squared diagonal entry: mu s + 1 + m / 2.
  double gamma_shape(double delta) const { return 0.5 * (rank * (delta - 2.0) + dimension + 2.0); }
  bool operator==(const IdempotentSize&) const = default;
};

// For each block in the order of elimination, its idempotents.
using StructureConstants = std::vector<std::vector<IdempotentSize>>;

// The integral converges exactly when delta is above this.
inline double delta_bound(const StructureConstants& structure) {
  double bound = -std::numeric_limits<double>::infinity();
  for (const auto& block : structure) {
    for (const auto& [rank, dimension] : block) {
      bound = std::max(bound, (2.0 * rank - 2.0 - dimension) / rank);
    }
  }
  return bound;
}

}  // namespace cerise
