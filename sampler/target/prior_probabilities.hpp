// The prior probabilities of edges and ties, from weighted graphs in independent batches.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "sampler/target/draw.hpp"
#include "sampler/target/pair_kinds.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// A probability and its Monte Carlo error.
struct Chance {
  double value = 0.0;
  double error = 0.0;
};

enum class PriorMethod { enumeration, importance_sampling, chains, extrapolation };

// Every survey of a prior takes this seed, so runs of one model share their prior probabilities.
inline constexpr std::uint64_t prior_seed = 0x7072696F72;

// About how many nanoseconds a survey may take. It counts its work and reads no clock.
inline double prior_budget(int size, double effort) { return effort * (2e7 + 6e6 * size); }

class PriorProbabilities {
 public:
  // One batch holds all graphs, and has no error.
  PriorProbabilities(const Target& target, PriorMethod method, int batches);

  // Averages, if there are any, count in place of the graph's edges.
  void add(int batch, const ColoredGraph& graph, double log_weight,
           const EdgeAverages& averages = {});
  // A batch in which each edge has this probability, and nothing is tied.
  void add_density(int batch, double density);

  PriorMethod method() const { return method_; }
  Chance edge(int u, int v) const { return of_pair(edges_, u, v); }
  Chance same_class(int u, int v) const { return of_pair(classes_, u, v); }
  // That both are present and in one class. In the general space they lie in one orbit.
  Chance edge_tie(Pair first, Pair second) const;

 private:
  using Sums = std::vector<double>;  // by kind, then by batch
  using TieKey = std::array<int, 3>;

  double weight_of(double log_weight);
  void add_pair(Sums& sums, int batch, int u, int v, double weight) const;
  void add_ties(int batch, const ColoredGraph& graph, double weight);
  TieKey key_of(Pair first, Pair second) const;
  double ties_like(Pair first, Pair second) const;
  Chance of_pair(const Sums& sums, int u, int v) const;
  Chance estimate(const double* sums, double events) const;

  PairKinds kinds_;
  PriorMethod method_;
  bool ties_are_orbits_;
  Random random_{prior_seed, -1, 0};
  double log_unit_ = 0.0;  // of the weights
  std::vector<double> totals_;
  Sums edges_, classes_, tied_edges_;
  std::map<TieKey, Sums> edge_ties_;
};

// From every graph that the prior allows, with its log prior.
PriorProbabilities enumerated_prior(const Target& target, const std::vector<ScoredGraph>& models);

}  // namespace cerise
