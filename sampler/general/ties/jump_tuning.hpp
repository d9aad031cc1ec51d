// What warm-up learns for jumps and paths, and how a sweep of them uses it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/general/ties/rivals.hpp"
#include "sampler/general/ties/tied_moves.hpp"

namespace cerise {

class JumpTuning {
 public:
  // The blocks and the rivals, which may be null, must outlive it.
  JumpTuning(const JumpBlocks& blocks, const Statistics& statistics, int size,
             const Rivals* rivals = nullptr);

  // Without ties there are no blocks, and only some sweeps have the other moves. Which do depends
  // on the number of colors that was noted last.
  void note_colors(int colors) { colors_ = colors; }
  bool has_turn(std::uint64_t sweep) const;

  // Moves the reference toward a covariance. Later ones count more, so the first are forgotten.
  void observe(const PaddedMatrix& covariance, const Statistics& statistics);

  struct Counts {
    MoveCounts& jumps;
    MoveCounts& paths;
  };
  // The blocks whose turn it is in the sweep with this number, and some Hamiltonian paths.
  void sweep(TiedMoves& moves, const Statistics& statistics, std::uint64_t number, bool adapts,
             Random& random, const Counts& counts);

  void save(Packer& out) const;
  void restore(Unpacker& in, int version);

 private:
  std::uint64_t period(std::size_t block) const;
  std::uint64_t sweeps_between_turns() const;
  int rival_draws() const;
  const PaddedMatrix& reference_for(const Statistics& statistics);
  void follow_path(TiedMoves& moves, bool adapts, Random& random, MoveCounts& counts);

  const JumpBlocks* blocks_;
  const Rivals* rivals_;
  RivalBlock rival_block_;
  int size_;
  int colors_;
  PaddedMatrix reference_;  // free of the statistics' units, if they have any
  PaddedMatrix in_units_;
  std::uint64_t observed_ = 0;
  double step_size_;
  // By block, over its visits in warm-up.
  std::vector<double> visits_;
  std::vector<double> activity_;
};

}  // namespace cerise
