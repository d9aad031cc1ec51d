// A quick chain on the graphs whose only ties are twins. It goes through a fixed list of places,
// and makes one reversible step at each.
#pragma once

#include <optional>
#include <vector>

#include "sampler/cer/moves/guides/candidates.hpp"
#include "sampler/cer/state/twin_prior.hpp"
#include "sampler/cer/state/twin_terms.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

class TwinWalk {
 public:
  // The walks of one chain may share their terms.
  TwinWalk(const Candidates& candidates, TwinTerms& terms);
  TwinWalk(const TwinWalk&) = delete;
  TwinWalk& operator=(const TwinWalk&) = delete;

  // False, and nothing is loaded, when the graph has other ties. The log likelihood is only carried
  // along.
  bool load(const WorkingGraph& graph, double log_likelihood = 0.0);

  const TwinGraph& graph() const { return graph_; }
  Score score() const { return {log_likelihood_, prior_.value()}; }

  // Goes on from `place` through so many places, for the posterior raised to `power`, and leaves
  // `place` at the next one. Returns whether the graph changed.
  bool run(int& place, int steps, bool backwards, double power, Chooser& choose);

 private:
  bool step_on_pair(int u, int v);
  bool step_inside(int c);
  bool step_to_join(int v, int w);
  bool step_to_leave(int v, int w);

  // A step is made of edits, which are then all kept or all undone.
  std::optional<double> gain_of_flip(int a, int b);
  void edit(const TwinEdit& edit, double likelihood_gain);
  double gain_of_edits() const {
    return edits_.empty() ? 0.0 : power_ * (score().log_posterior() - before_.log_posterior());
  }
  bool conclude(double log_odds);
  bool accepts(double log_odds);
  void list_pairs_of_pass(int v, int c, bool downwards);
  std::optional<double> make_flips(const std::vector<Pair>& pairs);
  void undo();

  const Candidates& candidates_;
  TwinTerms& terms_;
  TwinGraph graph_;
  TwinPrior prior_;
  double log_likelihood_ = 0.0;
  std::vector<TwinEdit> edits_;           // of the present step
  Score before_;                          // those edits
  double flip_gain_ = 0.0;                // the likelihood's part of the last gain_of_flip()
  std::vector<TwinTerms::Entry> recent_;  // by pair, as far as there is room
  std::vector<int> classes_, differing_;
  std::vector<Pair> pass_, changing_;
  double power_ = 1.0;
  Chooser* choose_ = nullptr;
};

}  // namespace cerise
