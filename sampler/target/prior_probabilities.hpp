// The prior probabilities of free ties, from weighted graphs in independent batches.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "sampler/target/conditional_prior.hpp"
#include "sampler/target/pair_kinds.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

enum class PriorMethod { enumeration, importance_sampling, chains, draws };

// Every survey of a prior takes this seed, so runs of one model share their prior probabilities.
inline constexpr std::uint64_t prior_seed = 0x7072696F72;

// About how many nanoseconds a survey may take. It counts its work and reads no clock.
inline double prior_budget(int size, double effort) { return effort * (2e7 + 6e6 * size); }

class PriorProbabilities {
 public:
  // One batch holds all graphs, and has no error.
  PriorProbabilities(const Target& target, PriorMethod method, int batches);

  void add(int batch, const ColoredGraph& graph, double log_weight);

  PriorMethod method() const { return method_; }
  Chance same_class(int u, int v) const;
  // That both are present and in one class.
  Chance edge_tie(Pair first, Pair second) const;

 private:
  using Sums = std::vector<double>;  // by kind, then by batch
  using TieKey = std::array<int, 3>;

  double weight_of(double log_weight);
  void add_ties(int batch, const ColoredGraph& graph, double weight);
  TieKey key_of(Pair first, Pair second) const;
  double ties_like(Pair first, Pair second) const;
  Chance estimate(const double* sums, double events) const;

  PairKinds kinds_;
  PriorMethod method_;
  Random random_{prior_seed, -1, 0};
  double log_unit_ = 0.0;  // of the weights
  std::vector<double> totals_;
  Sums classes_;
  std::map<TieKey, Sums> edge_ties_;
};

// From every graph that the prior allows, with its log prior.
PriorProbabilities enumerated_prior(const Target& target, const std::vector<ScoredGraph>& models);

}  // namespace cerise
