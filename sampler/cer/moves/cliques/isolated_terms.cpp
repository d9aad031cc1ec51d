#include "sampler/cer/moves/cliques/isolated_terms.hpp"

#include <cmath>

#include "sampler/cer/state/state.hpp"

namespace cerise {

double IsolatedTerms::idempotent(int rank, const LawSums& lambda) {
  for (int r = static_cast<int>(factors_.size()) + 1; r <= rank; ++r) {
    factors_.push_back({IsolatedFactor(r, laws_[0]->delta), IsolatedFactor(r, laws_[1]->delta)});
  }
  if (!(lambda[0] > 0.0 && lambda[1] > 0.0)) return impossible;
  const auto& [posterior, prior] = factors_[rank - 1];
  return posterior.constant - posterior.exponent * std::log(lambda[0]) - prior.constant +
         prior.exponent * std::log(lambda[1]);
}

double IsolatedTerms::exchangeable(int size, const LawSums& diagonal, const LawSums& pairs,
                                   int cliques) {
  if (size == 0) return 0.0;
  if (size == 1) return idempotent(cliques, {diagonal[0] / cliques, diagonal[1] / cliques});
  LawSums along{};
  LawSums across{};
  for (int law = 0; law < 2; ++law) {
    along[law] = (diagonal[law] + 2.0 * pairs[law]) / (size * cliques);
    across[law] = (diagonal[law] / cliques - along[law]) / (size - 1);
  }
  return idempotent(cliques, along) + idempotent(cliques * (size - 1), across);
}

}  // namespace cerise
