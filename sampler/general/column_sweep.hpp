// Gibbs updates of one column of K at a time, for the variables that no symmetry moves. Given the
// rest of K a column can be integrated out, so its edges are chosen as in variable selection.
#pragma once

#include <cstdint>

#include "sampler/general/column_regression.hpp"
#include "sampler/general/edge_averages.hpp"
#include "sampler/general/general_state.hpp"

namespace cerise {

// How one kind of move has fared.
struct MoveCounts {
  std::uint64_t proposed = 0;
  std::uint64_t accepted = 0;
  std::uint64_t failures = 0;  // steps left out because of rounding
};

class ColumnSweep {
 public:
  explicit ColumnSweep(int size) : regression_(size), log2_odds_(size), odds_(size) {}

  struct Options {
    bool flips = true;                 // false keeps the graph
    EdgeAverager* averages = nullptr;  // given, it gets all pairs of unmoved variables
  };

  void run(GeneralState& state, const Statistics& statistics, Random& random, MoveCounts& counts,
           const Options& options);

 private:
  bool open(const GeneralState& state, const Statistics& statistics, int j);
  void choose_neighbors(Structure& structure, int j, double scatter, Random& random,
                        MoveCounts& counts, EdgeAverager* averages);
  void exchange_neighbor(Structure& structure, int j, double scatter, Random& random,
                         MoveCounts& counts);

  ColumnRegression regression_;
  std::vector<int> before_, neighbors_;
  std::vector<double> log2_odds_, odds_;
};

}  // namespace cerise
