// A quick chain over the ways to place the variables of a clique on a ring and to color
// its distances. It needs no graph, since the likelihood has a closed form.
#pragma once

#include <array>
#include <vector>

#include "sampler/cer/moves/cliques/isolated_terms.hpp"
#include "sampler/cer/moves/cliques/ring_shape.hpp"
#include "sampler/cer/state/working_graph.hpp"
#include "sampler/target/chooser.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// Whether the class of v is a clique, of a size that a RingShape has, whose members all have the
// same other edges. Those concern only the sum of the class, which no inner coloring changes.
bool is_walkable_clique(const WorkingGraph& graph, int v);

class RingWalk {
 public:
  struct Position {
    std::vector<int> order;  // the variable at each place
    int coloring = 0;
    double value = 0.0;  // the log posterior of the class alone, up to a constant
  };

  explicit RingWalk(const Target& target) : target_(target), terms_(target.model()) {}

  // False when the score is not finite.
  bool start(const RingShape& shape, const std::vector<int>& order, int coloring);
  double log_likelihood() const { return now_.value - log_priors_[now_.coloring]; }
  const Position& position() const { return now_; }

  // At noise 1, a step is reversible for exp(value + log_reading).
  void step(Chooser& choose, double noise = 1.0);

  // Joins the variables by edges of new colors.
  void paint(WorkingGraph& graph, const Position& position) const;

 private:
  using Sums = std::array<LawSums, RingShape::most_distances>;

  void add(Sums& sums, int i, int j, const LawSums& entry, double times) const;
  double value_of(const Sums& sums, int coloring);
  bool accept(Chooser& choose, const Sums& sums, int coloring, double noise);
  void try_swap(Chooser& choose, double noise);

  const Target& target_;
  IsolatedTerms terms_;
  std::vector<double> log_priors_;  // by coloring of the shape
  const RingShape* shape_ = nullptr;
  Position now_;
  Sums sums_{};  // of the entries at each distance
};

}  // namespace cerise
