// A quick chain over the ways to place the variables of an isolated clique on a shape and to color
// its distances. It needs no graph, since the likelihood has a closed form.
#pragma once

#include <array>
#include <vector>

#include "sampler/cer/moves/isolated_terms.hpp"
#include "sampler/cer/moves/ring_shape.hpp"
#include "sampler/cer/state/working_graph.hpp"
#include "sampler/target/chooser.hpp"

namespace cerise {

// Whether the class of v is a clique without other edges, of a size that a shape has.
bool is_walkable_clique(const WorkingGraph& graph, int v);

class RingWalk {
 public:
  struct Position {
    std::vector<int> order;  // the variable at each place
    int coloring = 0;
    double value = 0.0;  // the log posterior under `blocks`, up to a constant
  };

  explicit RingWalk(const Model& model) : terms_(model), rows_(model.degrees_of_freedom()) {}

  // False where the walk does not go: see falls_apart(), and scores that are not finite.
  bool start(const RingShape& shape, const std::vector<int>& order, int coloring);
  const Position& position() const { return now_; }

  // At noise 1, a step is reversible for exp(value + log_reading).
  void step(Chooser& choose, double noise = 1.0);

  // Joins the variables by edges of new colors.
  void paint(WorkingGraph& graph, const Position& position) const;

 private:
  using Sums = std::array<LawSums, RingShape::most_distances>;

  void add(Sums& sums, int i, int j, const LawSums& entry, double times) const;
  double value_of(const Sums& sums, int coloring);
  bool falls_apart(const Sums& sums, int coloring) const;
  bool accept(Chooser& choose, const Sums& sums, int coloring, double noise);
  void try_swap(Chooser& choose, double noise);

  IsolatedTerms terms_;
  double rows_;
  const RingShape* shape_ = nullptr;
  Position now_;
  Sums sums_{};  // of the entries at each distance
};

}  // namespace cerise
