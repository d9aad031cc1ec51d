// Updates of the entry between two strongly correlated variables, together with both their diagonal
// entries.
//
// Such data fix K's sums along the direction of the large variance far more tightly than its
// entries. A column can then only creep, since it holds the diagonal entry at each neighbor. The
// three entries of a pair can change much, and keep those sums.
#pragma once

#include "sampler/general/columns/neighbor_choice.hpp"
#include "sampler/general/state/general_state.hpp"

namespace cerise {

// A pair gains about a factor of 1 / (1 - correlation^2) over the columns.
inline constexpr double least_squared_correlation_of_pair = 0.8;

class PairSweep {
 public:
  // Nearly all absent edges are hopeless, so each is looked at only with this chance. The odds of
  // adding one make up for that.
  PairSweep(int size, double look) : look_(look), rows_(2, size), factors_(2, size) {}
  explicit PairSweep(int size);

  // All such pairs of unmoved variables. Without `flips` the graph stays.
  void run(GeneralState& state, const Statistics& statistics, Random& random, MoveCounts& counts,
           bool flips = true);

  // Any pair of unmoved variables. Returns whether K has changed.
  bool update(Pair pair, GeneralState& state, const Statistics& statistics, Random& random,
              MoveCounts& counts, bool flips = true);

 private:
  double look_;
  PaddedMatrix rows_, factors_;  // of the change to the inverse
  PaddedMatrix factor_, work_;
};

}  // namespace cerise
