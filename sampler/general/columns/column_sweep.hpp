// Updates of one column of K at a time, but for its tied entries. Given the rest of K a column can
// be integrated out, so its edges are chosen as in variable selection. That needs a free diagonal
// entry.
#pragma once

#include "core/numeric/logarithms.hpp"
#include "sampler/general/columns/column_plan.hpp"
#include "sampler/general/columns/neighbor_choice.hpp"

namespace cerise {

// Of an update that would change the whole inverse, and no edge. It is 1 for few variables.
double chance_of_new_values(int size);

class ColumnSweep {
 public:
  // A column whose edges stay as they are gets new values only with this chance.
  ColumnSweep(int size, double chance_of_values)
      : chance_of_values_(chance_of_values),
        inverse_(size),
        all_(ColoredGraph::empty(size).vertex_classes()) {}
  explicit ColumnSweep(int size) : ColumnSweep(size, chance_of_new_values(size)) {}

  struct Options {
    bool flips = true;                 // false keeps the graph
    EdgeAverager* averages = nullptr;  // given, it gets all pairs of unmoved variables
    bool overrelaxes = false;          // suits a chain that has left its start behind
    ColumnPlan plan = {};
    std::uint64_t number = 0;  // of the sweep, which decides the turn among the plan's parts
    bool may_factor = true;    // false keeps the inverse of a large, sparse K dense
  };

  void run(GeneralState& state, const Statistics& statistics, Random& random, MoveCounts& counts,
           const Options& options);

 private:
  struct Sweep {
    GeneralState& state;
    const Statistics& statistics;
    Random& random;
    MoveCounts& counts;
    bool overrelaxes;
    bool is_sparse;  // until the factor fails
    int updates = 0;
    LogProduct determinant_ratio = {};
  };

  std::span<const int> candidates_of(int j, const Options& options) const;
  void update(Sweep& sweep, int j, std::span<const int> candidates, EdgeAverager* averages);
  void read_column(const GeneralState& state, int j);
  bool keeps_values(const OrbitGraph& structure, int j, Random& random) const;
  bool follow_factor(const GeneralState& state);

  double chance_of_values_;
  PendingInverse inverse_;
  ColumnRegression regression_;
  SparseInverse factor_, next_factor_;
  NeighborChoice choice_;
  std::vector<int> all_;  // 0, 1, ...
  ColumnEntries before_, held_;
};

}  // namespace cerise
