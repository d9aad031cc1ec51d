// The likelihood term and the prior's sums of one class of a chain's graph, with a bounded cache.
#pragma once

#include <cstdint>
#include <vector>

#include "core/algebra/class_term.hpp"
#include "sampler/cer/state/elimination.hpp"
#include "sampler/target/priors/block_cost.hpp"

namespace cerise {

struct ClassScore {
  double term = 0.0;  // NaN after a numerical failure
  BlockSums blocks;
};

// A cached score equals its recomputed value bit for bit, so the cache never shows in a chain. The
// replicas of a chain share one scorer.
class ClassScorer {
 public:
  explicit ClassScorer(const Model& model);

  ClassScore score(const WorkingGraph& graph, const Elimination& order, int vertex_class);
  // After the model's scatter matrix has changed.
  void forget() { ++epoch_; }
  TermCalculator& calculator() { return calculator_; }

 private:
  struct Entry {
    std::uint64_t key = 0;
    ClassScore score;
  };

  BlockSums block_sums(const WorkingGraph& graph);
  ClassScore compute(const WorkingGraph& graph, const Elimination& order, int vertex_class);

  TermCalculator calculator_;
  bool has_data_;  // without any, every term is 0
  BlockCost block_cost_;
  std::vector<Entry> cache_;
  std::uint64_t epoch_ = 0;  // part of every key
  ClassShape shape_;
  std::vector<FarClass> far_;
  std::vector<int> later_;
  std::vector<int> position_;
  std::vector<int> color_numbers_;
};

}  // namespace cerise
