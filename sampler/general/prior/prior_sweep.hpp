// Moves under the prior alone, for the variables that a symmetry moves.
//
// The jumps trust a normal approximation, which takes data. Here the rows of one orbit of variables
// change while the rest of K is held. With the Schur complement G of that rest, their density is
// det(G)^((delta - 2) / 2) exp(-tr(D K) / 2). When an entry changes, the diagonal of K follows it
// so as to keep that of G, or under a tie its mean. That is a shear, and leaves a nearly normal
// law.
#pragma once

#include <vector>

#include "sampler/general/state/general_state.hpp"
#include "sampler/general/ties/pattern_choice.hpp"

namespace cerise {

class PriorSweep {
 public:
  // Both must outlive the sweep. `prior` holds delta and D.
  PriorSweep(GeneralState& state, const Statistics& prior);

  // Without `flips` the graph stays. The inverse of K is left out of date.
  void run(Random& random, bool flips);
  // In nanoseconds, roughly.
  double cost() const;

 private:
  using Square = std::vector<double>;  // by member, row after row

  bool open(int orbit);
  void approximate(const JumpBlock& block);
  void redraw_block(const JumpBlock& block, bool flips, Random& random);
  bool try_values(const JumpBlock& block, double log_ratio, Random& random);
  double log_determinant(const Square& matrix);
  double tied_proposal(Square& complement, double mix, Random* random);
  double untied_proposal(Square& complement, double mix, Random* random);
  void redraw_diagonal(bool flips, Random& random);
  void redraw_variances(Random& random);
  void rescale(Random& random);

  int members() const { return static_cast<int>(members_.size()); }
  double scale(int member) const { return prior_.scatter[members_[member]][members_[member]]; }
  // An entry with its end in the open orbit first.
  Pair from_orbit(Pair entry) const {
    return place_[entry.first] >= 0 ? entry : Pair(entry.second, entry.first);
  }

  GeneralState& state_;
  const Statistics& prior_;
  JumpBlocks blocks_;
  std::vector<JumpBlock> required_;  // single edges, which no block need hold

  int orbit_ = 0;
  std::vector<int> members_;
  std::vector<int> place_;  // of each variable among the members, or -1
  Precision rest_;          // K with the identity in place of the members' rows
  PaddedMatrix factor_, work_;
  PaddedMatrix images_;  // by member: its row times the inverse of the rest
  Square complement_;    // G
  double log_determinant_ = 0.0;

  Square trial_, lower_;
  Pattern present_;
  std::vector<double> values_, new_values_, follow_;
  BlockNormal normal_;
  PatternChoice choice_;
};

}  // namespace cerise
