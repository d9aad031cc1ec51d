// Updates of the entry between two strongly correlated variables, together with both their diagonal
// entries.
//
// Such data fix K's sums along the direction of the large variance far more tightly than its
// entries. A column can then only creep, since it holds the diagonal entry at each neighbor. The
// three entries of a pair can change much, and keep those sums.
#pragma once

#include <span>
#include <vector>

#include "sampler/general/columns/neighbor_choice.hpp"
#include "sampler/general/state/general_state.hpp"

namespace cerise {

// A pair gains about a factor of 1 / (1 - correlation^2) over the columns.
inline constexpr double least_squared_correlation_of_pair = 0.8;

class PairSweep {
 public:
  // Nearly all absent edges are hopeless, so each is looked at only with this chance. The odds of
  // adding one make up for that.
  PairSweep(int size, double look);
  explicit PairSweep(int size);

  // All such pairs of unmoved variables, or among many variables some of them. Without `flips` the
  // graph stays.
  void run(GeneralState& state, const Statistics& statistics, Random& random, MoveCounts& counts,
           bool flips = true);

  // Any pairs of unmoved variables.
  void run(std::span<const Pair> pairs, GeneralState& state, const Statistics& statistics,
           Random& random, MoveCounts& counts, bool flips = true);

 private:
  bool update(Pair pair, GeneralState& state, const Statistics& statistics, Random& random,
              MoveCounts& counts, bool flips);
  double covariance_of(const Precision& precision, int u, int v) const;
  void fold(Precision& precision);

  double look_;
  std::vector<Pair> pairs_;
  // The inverse is the stored one, less the products of so many factors and rows.
  int pending_ = 0;
  PaddedMatrix rows_, factors_;
  PaddedMatrix of_pair_;  // its two rows of the inverse
};

}  // namespace cerise
