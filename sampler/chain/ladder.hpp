// The inverse temperatures of a chain's replicas, with the record of swaps that tunes them.
#pragma once

#include <cstdint>
#include <vector>

namespace cerise {

struct Ladder {
  std::vector<double> betas = {1.0};  // falling from 1
  // By pair of neighbors: the sum of acceptance probabilities, and the swaps that were possible.
  std::vector<double> acceptance = {};
  std::vector<std::uint64_t> attempts = {};
  std::vector<int> highest = {0};  // by rung: the highest that its state has seen since it was cold
  std::vector<std::uint64_t> returns = {0};  // by rung: the states that turned there and came back
  std::uint64_t turn = 0;                    // even and odd pairs alternate

  static Ladder geometric(int rungs, double hottest);

  int rungs() const { return static_cast<int>(betas.size()); }
  std::vector<double> swap_rates() const;

  // The states that came back to the cold rung from this one or a higher one.
  std::uint64_t round_trips(int rung) const;

  // The sum of the rejection rates: the communication barrier of Syed, Bouchard-Côté, Deligiannidis
  // and Doucet (2022). It hardly depends on the number of rungs.
  double barrier() const;

  // Follows the states after a turn of swaps, which has exchanged `highest` along with them.
  void count_returns();

  // The same range, with so many rungs placed so that all pairs swap equally often.
  Ladder spread(int count) const;

  // The coldest rungs alone, without the record.
  Ladder lowest(int count) const;
};

}  // namespace cerise
