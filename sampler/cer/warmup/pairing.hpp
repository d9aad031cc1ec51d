// Searches the pairings of the variables for one that maps the graph to itself.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/warmup/search_state.hpp"

namespace cerise {

// The objective roughly is the log Bayes factor of tying each variable and edge to its image.
class Pairing {
 public:
  explicit Pairing(SearchState& search);

  // Continues from the present pairing, while the temperature falls from the given one.
  void anneal(std::uint64_t steps, double temperature);
  // Starts afresh several times, by growth and by annealing in turn, and keeps the best.
  void search(std::uint64_t steps);

  // The sets of pairs that mirrored edges connect, the most promising first.
  std::vector<std::vector<int>> pieces() const;
  // The pairing on these variables alone.
  Permutation restricted_to(const std::vector<int>& vertices) const;

 private:
  double vertex_gain(int v) const;
  double edge_gain(int u, int v) const;
  double gain_around(const std::vector<int>& vertices) const;
  double total_gain(const std::vector<int>& vertices) const;
  bool can_pair(int u, int w) const;
  double promise(int u, int w);
  std::vector<int> grow(int u, int w);
  void grow_from_seeds(std::uint64_t steps);
  int propose_mate(int u);

  const WorkingGraph& graph_;
  const Candidates& candidates_;
  Random& random_;
  double edge_reward_;
  std::vector<int> mate_;
  std::vector<int> free_;  // the variables outside exchangeable blocks and rings
  std::vector<char> is_free_;
  std::vector<int> affected_;
  std::uint64_t effort_ = 0;  // of growth, in pairs weighed
};

}  // namespace cerise
