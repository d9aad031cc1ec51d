// Closed-form likelihood terms of classes that are cliques without other edges.
#pragma once

#include <array>
#include <vector>

#include "core/algebra/class_term.hpp"

namespace cerise {

// Sums of entries of D + U and of D.
using LawSums = std::array<double, 2>;

class IsolatedTerms {
 public:
  explicit IsolatedTerms(const Model& model) : laws_{&model.posterior(), &model.prior()} {}

  LawSums entry(int u, int v) const { return {laws_[0]->scale(u, v), laws_[1]->scale(u, v)}; }

  // Of equal cliques in one class, from the sums over the diagonal and over the edges. One vertex
  // is a clique too.
  double exchangeable(int size, const LawSums& diagonal, const LawSums& pairs, int cliques = 1);
  double single(int v) { return exchangeable(1, entry(v, v), {}); }

  // Of one eigenspace, from the mean eigenvalues of D + U and of D on it.
  double idempotent(int rank, const LawSums& lambda);

 private:
  std::array<const Wishart*, 2> laws_;
  std::vector<std::array<IsolatedFactor, 2>> factors_;  // by rank - 1
};

}  // namespace cerise
