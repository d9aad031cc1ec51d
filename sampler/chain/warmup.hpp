// When a chain searches, adapts and samples.
#pragma once

#include <cstdint>

#include "sampler/chain/chain.hpp"
#include "sampler/chain/snapshot.hpp"

namespace cerise {

// Warm-up is a search, then phases of ordinary rounds with adaptation after each. Nothing adapts
// once it is over. No boundary depends on the length of the run.
class Warmup {
 public:
  Warmup(const Sampler& sampler, Kernel& kernel);

  bool is_searching(const Snapshot& snapshot) const;
  // The position after the next stage of the search, or after the next round.
  std::uint64_t next_boundary(const Snapshot& snapshot) const;

  // Called at position 0 and at every boundary, to change the ladder and the kernel when due.
  void adapt(Snapshot& snapshot) const;

 private:
  std::uint64_t phase_end(int phase) const;
  void adapt_ladder(int phase, Snapshot& snapshot) const;
  std::uint64_t search_stage_end(int stage) const;

  const Sampler& sampler_;
  Kernel& kernel_;
  std::uint64_t length_;
  std::uint64_t search_length_;
};

}  // namespace cerise
