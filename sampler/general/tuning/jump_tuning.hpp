// What warm-up learns for jumps and paths, and how a sweep of them uses it.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/general/ties/rivals.hpp"
#include "sampler/general/ties/stars.hpp"
#include "sampler/general/tuning/block_turns.hpp"
#include "sampler/general/tuning/reference.hpp"
#include "sampler/general/tuning/work_shares.hpp"

namespace cerise {

// Where the jumps of all chains of a run take place. The statistics only suggest the rivals.
struct JumpSites {
  JumpSites(const GeneralSpace& space, const Statistics& statistics);

  JumpBlocks blocks;
  std::vector<Star> stars;
  // By block: it lies in a star, or is one of rivals, which only add to the turns of their orbits.
  std::vector<bool> is_optional;
  Rivals rivals;
};

class JumpTuning {
 public:
  // The sites must outlive it.
  JumpTuning(const JumpSites& sites, const GeneralSpace& space, const Statistics& statistics);

  void observe(const GeneralState& state, const Statistics& statistics);

  struct Sweep {
    TiedMoves& moves;
    const Statistics& statistics;
    std::uint64_t number;
    bool adapts;
    Random& random;
    MoveCounts &star_jumps, &star_values, &jumps, &paths;
  };
  // Whether run() would do nothing.
  bool is_idle() const {
    return sites_->stars.empty() && share_work(load_).sweeps_between_turns == 0;
  }
  // Every star, and in some sweeps the moves of all colors.
  void run(const Sweep& sweep);

  void save(Packer& out) const;
  void restore(Unpacker& in, int version);

 private:
  void count_jumps();
  void visit_stars(const Sweep& sweep, const PaddedMatrix& reference);
  void move_all_colors(const Sweep& sweep, const WorkShares& shares);
  void follow_path(const Sweep& sweep);

  const JumpSites* sites_;
  ReferenceCovariance reference_;
  BlockTurns turns_;
  RivalBlock rival_block_;
  Workload load_;
  double step_size_;
};

}  // namespace cerise
