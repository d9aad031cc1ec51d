// Gibbs updates of one column of K at a time, for the variables that no symmetry moves. Given the
// rest of K a column can be integrated out, so its edges are chosen as in variable selection.
#pragma once

#include "sampler/general/columns/neighbor_choice.hpp"
#include "sampler/general/state/general_state.hpp"

namespace cerise {

class ColumnSweep {
 public:
  explicit ColumnSweep(int size)
      : regression_(size), all_(ColoredGraph::empty(size).vertex_classes()) {}

  struct Options {
    bool flips = true;                 // false keeps the graph
    EdgeAverager* averages = nullptr;  // given, it gets all pairs of unmoved variables
  };

  void run(GeneralState& state, const Statistics& statistics, Random& random, MoveCounts& counts,
           const Options& options);

 private:
  bool open(const GeneralState& state, const Statistics& statistics, int j);

  ColumnRegression regression_;
  NeighborChoice choice_;
  std::vector<int> all_;  // 0, 1, ...
  std::vector<int> before_;
};

}  // namespace cerise
