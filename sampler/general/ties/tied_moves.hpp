// The moves that work with ties: jumps between the patterns of a block, and Hamiltonian steps of
// the values. Both are guided by the curvature at a fixed reference, and corrected exactly. They
// move either all colors, or those within one star.
#pragma once

#include "core/model/any_graph/hamiltonian_path.hpp"
#include "sampler/general/columns/column_sweep.hpp"
#include "sampler/general/ties/pattern_choice.hpp"
#include "sampler/general/ties/star_density.hpp"

namespace cerise {

class TiedMoves {
 public:
  // The state must outlive the moves.
  explicit TiedMoves(GeneralState& state);

  // After anything else has changed the state, the statistics or the reference, which must then
  // stay as they are. Returns false when rounding rules out the moves.
  bool prepare(const Statistics& statistics, const PaddedMatrix& reference);
  // The same for the colors within a star, which is left before anything else is done.
  bool enter_star(std::span<const int> variables, const Statistics& statistics,
                  const PaddedMatrix& reference);
  // Returns false when rounding has spoilt the inverse of K.
  bool leave_star() { return star_.close() && ready_; }
  // Computes the inverse of K anew, and its determinant, which stars leave out of date.
  bool refresh() { return state_.precision.invert(factor_, work_); }
  // False once rounding has spoilt what was prepared.
  bool ready() const { return ready_; }
  const OrbitGraph& structure() const { return state_.structure; }

  // Returns PatternChoice::activity(). The caller visits the block with the chance `look` while it
  // has no edge, and else always.
  double jump(const JumpBlocks& blocks, const JumpBlock& block, Random& random, MoveCounts& counts,
              double look = 1.0);
  double jump_among(const Offer& offer, const JumpBlock& block, Random& random, MoveCounts& counts);

  // Of all colors. Returns whether the path was accepted.
  bool hamiltonian(double step_size, int steps, Random& random, MoveCounts& counts);
  // One step that keeps the normal approximation, and so much of the way to its center.
  void redraw(double kept, Random& random, MoveCounts& counts);

 private:
  void begin_trial();
  std::optional<double> evaluate_trial();
  void accept_trial(double log_density);
  const JumpBlock& from_star(const JumpBlock& block);
  void measure_edges(const JumpBlock& block);
  void project(const JumpBlock& block);
  void linearize(const JumpBlock& block, const Precision& precision, const AlignedDoubles& force,
                 const std::vector<double>& values);
  void recolor(const JumpBlock& block, const Pattern& to);

  GeneralState& state_;
  const Statistics* statistics_ = nullptr;
  bool ready_ = false;
  StarDensity star_;
  Curvature curvature_;
  AlignedDoubles force_;  // whitened, at the state
  double log_density_ = 0.0;

  Precision trial_;
  AlignedDoubles trial_force_;
  PaddedMatrix factor_, work_;
  AlignedDoubles step_, momentum_;
  HamiltonianPath path_;

  JumpBlock gathered_, turned_;
  std::vector<Pattern> gathered_patterns_;
  std::vector<Pair> color_;
  Pattern present_;
  std::vector<double> values_, new_values_;
  AlignedDoubles followers_;  // by entry of the block: how the other colors follow it, whitened
  BlockNormal normal_;
  PatternChoice choice_;
};

}  // namespace cerise
