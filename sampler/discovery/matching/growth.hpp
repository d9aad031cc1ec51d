// Grows a permutation from one variable and its image: the neighbors of matched variables are
// matched next, those that agree best first.
#pragma once

#include <utility>
#include <vector>

#include "sampler/discovery/matching/match_table.hpp"

namespace cerise {

class MatchGrowth {
 public:
  // Ranks the seeds, by how well their first few matches agree.
  MatchGrowth(const MatchTable& table, MatchShape shape, const Poll& poll);

  // The image of each variable, grown from the seed of this rank, and from the best free seeds
  // wherever that growth ends.
  std::vector<int> grown_from(std::size_t rank);

 private:
  using Match = std::pair<int, int>;

  std::vector<Match> promising_seeds(const Poll& poll) const;
  // Of two edges' match, beyond what each gives against no edge.
  float agreement(int first_kind, int second_kind) const;
  float own_value(int u, int v) const;
  bool is_free(int u, int v) const;
  void clear();
  void add_arc(int u, int v);
  // Returns the value of the matches that it made.
  double grow(Match seed, int most);

  const MatchTable& table_;
  MatchShape shape_;
  std::vector<Match> seeds_;
  std::vector<int> image_, source_;  // -1 where there is none yet
  // What the matches so far say of each further one: a sum for its source, its image, and both.
  std::vector<float> as_source_, as_image_, as_match_;
  std::vector<bool> in_frontier_;
  std::vector<Match> frontier_;
};

}  // namespace cerise
