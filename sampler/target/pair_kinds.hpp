// Which variables, and which pairs, a prior cannot tell apart. Events about pairs of one kind share
// a prior probability, so an estimate of it may pool them.
#pragma once

#include <cstddef>
#include <vector>

#include "sampler/target/target.hpp"

namespace cerise {

class PairKinds {
 public:
  explicit PairKinds(const Target& target);

  int of_variable(int v) const { return variables_[v]; }
  int variables_of_kind(int kind) const { return variable_counts_[kind]; }

  // A variable with itself is a pair too, of a kind that no two variables have.
  int of(int u, int v) const { return pairs_[u * variables_.size() + v]; }
  int pairs_of_kind(int kind) const { return pair_counts_[kind]; }
  int count() const { return static_cast<int>(pair_counts_.size()); }

 private:
  std::vector<int> variables_, variable_counts_;
  std::vector<int> pairs_, pair_counts_;
};

}  // namespace cerise
