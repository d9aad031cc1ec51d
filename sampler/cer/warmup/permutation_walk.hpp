// Walks among the permutations that the data are nearly invariant under. Its measure is rough and
// needs no graph: the fit of the scatter matrix averaged over the permutation's powers, and a
// reward for each parameter that this saves.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/permutation.hpp"
#include "sampler/cer/moves/candidates.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class PermutationWalk {
 public:
  // Only a pair that is an edge of `graph` has a parameter to save.
  PermutationWalk(const Candidates& candidates, const ColoredGraph& graph);

  // Goes some steps further.
  Permutation next(Random& random);
  // The same for permutations with the same orbits of variables and of pairs.
  std::uint64_t fingerprint() const { return now_.fingerprint; }

 private:
  struct Measure {
    double value = 0.0;
    std::uint64_t fingerprint = 0;
  };
  Measure measure();
  void start_anew(Random& random);
  void step(Random& random);

  const Candidates& candidates_;
  int size_;
  std::vector<char> is_parameter_, is_done_;  // by pair, as a lower triangle
  std::vector<double> scatter_, averaged_;    // the same
  std::vector<int> image_, before_, orbit_;
  Measure now_;
  int turns_ = 0;
  double reward_ = 0.0;  // for a saved parameter
  double price_ = 0.0;   // for a variable that joins a cycle
  double noise_ = 1.0;
};

}  // namespace cerise
