// The models to report when the draws hold values of K. A graph then has no score of its own, so
// only its visits can rank it, and beyond a few variables hardly any graph is visited twice.
#pragma once

#include <cstdint>

#include "sampler/analysis/summary.hpp"

namespace cerise {

class MostVisited {
 public:
  // With the visits to this draw's graph so far.
  void record(const ScoredGraph& model, std::uint64_t visits) {
    if (visits <= visits_) return;
    visits_ = visits;
    if (model.graph != model_.graph) model_ = model;
  }

  // Sets the summary's map, once its probabilities are there: this graph if it can be ranked, and
  // else the median one with the likely ties.
  void report(Summary& summary) const;

 private:
  ScoredGraph model_;
  std::uint64_t visits_ = 0;
};

// Drops the top models whose rank would be chance, and the scores of the others.
void keep_rankable_models(Summary& summary);

}  // namespace cerise
