// What warm-up learns for the moves with ties, and how a sweep of them uses it.
#pragma once

#include <cstdint>
#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/general/ties/tied_moves.hpp"

namespace cerise {

class JumpTuning {
 public:
  // The blocks must outlive it.
  JumpTuning(const JumpBlocks& blocks, const Statistics& statistics, int size);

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
  void restore(Unpacker& in);

 private:
  std::uint64_t period(std::size_t block) const;
  const PaddedMatrix& reference_for(const Statistics& statistics);
  void follow_path(TiedMoves& moves, bool adapts, Random& random, MoveCounts& counts);

  const JumpBlocks* blocks_;
  int size_;
  PaddedMatrix reference_;  // free of the statistics' units, if they have any
  PaddedMatrix in_units_;
  std::uint64_t observed_ = 0;
  double step_size_;
  // By block, over its visits in warm-up.
  std::vector<double> visits_;
  std::vector<double> activity_;
};

// Whether a sweep without ties has Hamiltonian paths, so that they take about half as long as the
// columns. The paths keep the graph, so their turns may depend on it.
bool has_turn_of_paths(const OrbitGraph& structure, std::uint64_t sweep);

}  // namespace cerise
