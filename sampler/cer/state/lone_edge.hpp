// Quick answers about adding or deleting one untied edge between untied variables.
#pragma once

#include <vector>

#include "sampler/cer/state/marks.hpp"
#include "sampler/cer/state/working_graph.hpp"

namespace cerise {

class LoneEdge {
 public:
  enum class Surroundings { not_chordal, untied_clique, tied_clique };

  // What the common neighbors of u and v form with them, leaving the edge u, v itself aside.
  Surroundings examine(const WorkingGraph& graph, int u, int v);
  const std::vector<int>& common() const { return common_; }

  // After examine(): whether a short search finds a path from u to v that avoids their edge and
  // their common neighbors. With the edge, that makes a chordless cycle.
  bool closes_cycle(const WorkingGraph& graph, int u, int v);

 private:
  std::vector<int> common_;
  Marks reached_[2];
  std::vector<int> frontier_[2];
};

}  // namespace cerise
