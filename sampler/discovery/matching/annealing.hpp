// Improves a permutation by exchanging partners, under the sum of the table less the price.
#pragma once

#include <utility>
#include <vector>

#include "sampler/discovery/matching/match_table.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class MatchAnnealing {
 public:
  MatchAnnealing(const MatchTable& table, MatchShape shape, std::vector<int> image);

  // Cools from this temperature, and ends at the best permutation that it met.
  void anneal(double temperature, int steps, Random& random, const Poll& poll);
  const std::vector<int>& image() const { return image_; }

  // Of a mirror: the best few that give a variable another partner, the best first.
  std::vector<std::vector<int>> nearest_rivals(std::size_t most, const Poll& poll);

 private:
  using Arc = std::pair<int, int>;

  int propose_image(int u, Random& random) const;
  // Sets change_ to a move that takes u to v. Former partners are joined, or left unmoved.
  void plan_change(int u, int v, bool join_rest);
  // Makes the change and returns its gain. After that, swap_change() undoes it.
  double make_change();
  void swap_change();
  // The terms of the objective that the change can alter.
  double value_around_change() const;

  const MatchTable& table_;
  MatchShape shape_;
  std::vector<int> image_, source_;
  int moved_ = 0;
  std::vector<double> prices_;  // by the number of moved variables
  std::vector<Arc> change_;
};

}  // namespace cerise
