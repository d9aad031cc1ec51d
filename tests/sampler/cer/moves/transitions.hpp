// A move's exact transition probabilities, from every path that its choices can take.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/state/state.hpp"
#include "sampler/cer/state/twin_terms.hpp"

namespace cerise {

class Transitions {
 public:
  using Propose = std::function<double(const MoveContext&)>;
  // The probability of proposing and accepting each other graph.
  using Row = std::map<ColoredGraph, double>;

  Transitions(const Target& target, Propose propose, Adaptation adaptation = {});

  const Row& from(const ColoredGraph& graph);

  // The largest |log (flow forth / flow back)| between a graph and its neighbors, of which at most
  // `most` are tried; infinite where a neighbor has no way back.
  double imbalance(const ColoredGraph& graph, std::size_t most = SIZE_MAX);

 private:
  double log_posterior(const ColoredGraph& graph);

  Candidates candidates_;
  TwinTerms twin_terms_;
  ClassScorer scorer_;
  State state_;
  Propose propose_;
  Adaptation adaptation_;
  std::map<ColoredGraph, Row> rows_;
  std::map<ColoredGraph, double> log_posteriors_;
};

}  // namespace cerise
