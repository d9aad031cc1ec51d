// The inverse temperatures of a chain's replicas, with the record of swaps that tunes them.
#pragma once

#include <cstdint>
#include <vector>

namespace cerise {

struct Ladder {
  std::vector<double> betas = {1.0};  // powers of the likelihood, falling from 1
  std::vector<double> acceptance;     // by pair of neighbors: the sum of acceptance probabilities
  std::vector<std::uint64_t> attempts;
  std::vector<int> was_hottest = {
      0};                      // by rung: whether its state has been at the top since it was cold
  std::uint64_t descents = 0;  // states that came down the whole ladder
  std::uint64_t turn = 0;      // even and odd pairs alternate

  // Geometric, down to a likelihood that is worth a few rows.
  static Ladder initial(int rungs, double rows);

  int rungs() const { return static_cast<int>(betas.size()); }
  std::vector<double> swap_rates() const;

  // Moves the rungs so that all pairs swap equally often, and often enough, then forgets the
  // record.
  void tune(double rows);
  void forget();
};

}  // namespace cerise
