// Estimates of the precision matrix K, averaged over models.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/algebra/estimates.hpp"
#include "sampler/analysis/counting/model_counts.hpp"
#include "sampler/analysis/estimates/covariance_mean.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// How many of `picks` evenly spaced picks among `total` items fall on the item at `index`.
inline std::uint64_t even_share(std::uint64_t index, std::uint64_t picks, std::uint64_t total) {
  return (index + 1) * picks / total - index * picks / total;
}

// Whether the measures of so many variables are taken of this draw of K.
inline bool is_measured_draw(std::uint64_t index, std::uint64_t total, int size) {
  return even_share(index, VariableTally::affordable_draws(size), total) > 0;
}

// The stream that draws of K take from a run's seed, unrelated to any chain's.
DrawEngine precision_stream(std::uint64_t seed);

// The posterior of K given a graph. Throws InputError unless the graph is symmetric CER.
PrecisionLaw posterior_law(const ColoredGraph& graph, const Model& model);

// The K that a draw holds, or else an exact one given its graph.
ClassValues precision_of(const Draw& draw, const Model& model, DrawEngine& engine);

// A weighted mean of matrices that each live on a graph.
class PrecisionMean {
 public:
  explicit PrecisionMean(int size) : sum_(size, size) {}
  void add(const ColoredGraph& graph, const ClassValues& values, double weight);
  Matrix finish() &&;

 private:
  Matrix sum_;
  double weight_ = 0.0;
};

// Fed all draws of all chains, in order, it does a bounded amount of work. The mean of K is in
// closed form for each graph, and covers every visited graph when there are few enough. Draws
// that hold values of K are taken as they are.
class ModelAverage {
 public:
  // `visited` comes from an earlier pass over the same draws, as does the summary.
  ModelAverage(const Summary& summary, const FrequentModels& visited,
               const SummaryOptions& options);

  void record(std::uint64_t hash, const Draw& draw);
  Estimates finish() &&;

 private:
  const PrecisionLaw& law_of(std::uint64_t hash, const ColoredGraph& graph);
  std::uint64_t mean_weight(std::uint64_t hash);

  const Model& model_;
  const FrequentModels& visited_;
  std::uint64_t total_;
  std::uint64_t index_ = 0;
  bool by_graph_ = false;
  Estimates estimates_;
  PrecisionMean mean_;
  VariableTally variables_;
  CovarianceMean covariance_;
  std::uint64_t drawn_ = 0;  // of the intervals' draws of K
  DrawEngine engine_;
  std::unordered_set<std::uint64_t> averaged_;
  std::optional<PrecisionLaw> law_;
  std::uint64_t law_hash_ = 0;
  // By pair_code(), the values of the draws in which the edge is present.
  std::unordered_map<std::uint32_t, std::vector<float>> partial_correlations_;
};

}  // namespace cerise
