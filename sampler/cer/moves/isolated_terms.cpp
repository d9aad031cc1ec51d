#include "sampler/cer/moves/isolated_terms.hpp"

#include <cmath>
#include <numbers>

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

double IsolatedTerms::circulant(std::span<const int> cycle, int cliques) {
  const int n = static_cast<int>(cycle.size());
  if (static_cast<int>(cosines_.size()) <= n) cosines_.resize(n + 1);
  std::vector<double>& cosines = cosines_[n];
  for (int i = static_cast<int>(cosines.size()); i < n; ++i) {
    cosines.push_back(std::cos(2.0 * std::numbers::pi * i / n));
  }
  by_distance_.assign(n / 2 + 1, {});
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j) {
      const LawSums value = entry(cycle[i], cycle[j]);
      LawSums& sums = by_distance_[std::min(j - i, n - j + i)];
      for (int law = 0; law < 2; ++law) sums[law] += (i == j ? 1.0 : 2.0) * value[law] / n;
    }
  }
  double sum = 0.0;
  for (int frequency = 0; 2 * frequency * cliques <= n; ++frequency) {
    LawSums lambda{};
    for (int distance = 0; 2 * distance <= n; distance += cliques) {
      for (int law = 0; law < 2; ++law) {
        lambda[law] += cosines[frequency * distance % n] * by_distance_[distance][law];
      }
    }
    sum += idempotent(cliques * (frequency == 0 || 2 * frequency * cliques == n ? 1 : 2), lambda);
  }
  return sum;
}

}  // namespace cerise
