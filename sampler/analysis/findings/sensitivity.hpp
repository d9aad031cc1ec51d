// How the findings of a run move when it is repeated under other priors.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

// What a run found, as far as it is compared.
struct PriorVariant {
  // The summary must have its evidence.
  PriorVariant(std::string label, const Summary& summary);

  std::string label;
  bool converged;
  Matrix edges;
  Matrix same_class;   // empty in a space without ties
  Matrix differences;  // empty without groups
  double no_difference = 0.0;
  PairFactors evidence;
  std::size_t edge_ties = 0;  // above 1/2
};

// Of one matrix of probabilities, against that of the run itself.
struct Shift {
  std::size_t likely = 0;  // above 1/2
  std::size_t gained = 0;
  std::size_t lost = 0;
  double largest = 0.0;
};

using VariantMatrix = Matrix PriorVariant::*;

struct Sensitivity {
  std::vector<std::string> variables;
  std::vector<PriorVariant> variants;  // the run itself comes first

  Shift shift(const PriorVariant& variant, VariantMatrix matrix) const;
  // The pairs that are above 1/2 in some variants and not in others, those that move most first.
  std::vector<Pair> unsteady(VariantMatrix matrix) const;
};

}  // namespace cerise
