// The edges of a column that is integrated out: one exchange, and then a flip for each candidate.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sampler/general/columns/column_regression.hpp"
#include "sampler/general/state/edge_averages.hpp"
#include "sampler/general/state/orbit_graph.hpp"

namespace cerise {

// How one kind of move has fared.
struct MoveCounts {
  std::uint64_t proposed = 0;
  std::uint64_t accepted = 0;
  std::uint64_t failures = 0;  // steps left out because of rounding
};

class NeighborChoice {
 public:
  struct Column {
    ColumnRegression& regression;  // open
    OrbitGraph& structure;
    std::span<const int> variables;  // its candidates, by their places
    int variable;
    double scatter;  // its diagonal entry of S
  };

  // `averages` may be null.
  void run(const Column& column, Random& random, MoveCounts& counts, EdgeAverager* averages) {
    exchange(column, random, counts);
    flip_each(column, random, counts, averages);
  }

 private:
  class Looks;

  static void flip_each(const Column& column, Random& random, MoveCounts& counts,
                        EdgeAverager* averages);
  void exchange(const Column& column, Random& random, MoveCounts& counts);

  std::vector<int> neighbors_, held_;  // by their places
  std::vector<double> log2_odds_, odds_;
};

}  // namespace cerise
