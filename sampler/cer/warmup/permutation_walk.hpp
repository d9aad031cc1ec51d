// Walks among the permutations that the data are nearly invariant under. Its measure is rough and
// needs no graph: the fit of the scatter matrix averaged over the group that they generate, and a
// reward for each parameter that this saves.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "core/graph/permutation.hpp"
#include "sampler/cer/moves/guides/candidates.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// The group of two permutations that commute. The second moves the same variables, or none.
struct CommutingPair {
  Permutation first, second;
  std::uint64_t fingerprint = 0;  // the same for groups with the same orbits of variables and pairs

  // Calls visit(x, y) for each pair in the orbit of the unordered pair u, v, perhaps repeatedly.
  template <typename Visit>
  void for_orbit(int u, int v, Visit visit) const {
    second.for_orbit(u, v, [&](int x, int y) { first.for_orbit(x, y, visit); });
  }
};

class PermutationWalk {
 public:
  // Only a pair that is an edge of `graph` has a parameter to save.
  PermutationWalk(const Candidates& candidates, const ColoredGraph& graph);

  // Goes some steps further, and may join the result with a permutation that it met before. Four
  // variables can be alike in a way that no single permutation describes.
  CommutingPair next(Random& random);

 private:
  struct Measure {
    double value = 0.0;
    std::uint64_t fingerprint = 0;
  };
  Measure measure(const std::vector<int>& second);
  void start_anew(Random& random);
  void step(Random& random);

  const Candidates& candidates_;
  int size_;
  std::vector<char> is_parameter_, is_done_;  // by pair, as a lower triangle
  std::vector<double> scatter_, averaged_;    // the same
  std::vector<int> identity_, image_, before_, orbit_;
  std::map<std::vector<int>, std::set<std::vector<int>>> met_;  // images, by the moved variables
  Measure now_;
  int turns_ = 0;
  double reward_ = 0.0;  // for a saved parameter
  double price_ = 0.0;   // for a variable that joins a cycle
  double noise_ = 1.0;
};

}  // namespace cerise
