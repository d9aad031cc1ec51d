// The states of one chain during a round: the cold one, and any tempered ones that it swaps with.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sampler/chain/snapshot.hpp"

namespace cerise {

class Replicas {
 public:
  // The sampler and the kernel must outlive this object.
  Replicas(const Sampler& sampler, Kernel& kernel, int chain);

  // Throws DamageError when a point of the snapshot is outside the space.
  void begin(const Snapshot& snapshot);

  // One iteration of each replica, and now and then a turn of swaps.
  void step();

  // One stage of the search, in place of a round.
  void search(int stage, std::uint64_t iterations);

  // The snapshot that follows, but for its position.
  void finish(Snapshot& snapshot);

  // The cold state, with its canonical score. The iteration is the caller's to set.
  Draw& current();
  // The same at any position, with its running score and no averages.
  Draw cold_state() const;

  // All but the position and the version of the kernel.
  // After an abandoned step the kernel must not be asked for a score, so the best keeps its own.
  ChainReport report(bool is_midway) const;

 private:
  void swap_neighbors();
  void note_cold_state();

  const Sampler& sampler_;
  Kernel& kernel_;
  int chain_;
  Round round_;
  std::optional<Random> random_;
  std::vector<std::unique_ptr<Replica>> states_;  // coldest first
  Ladder ladder_;
  std::uint64_t steps_to_swap_ = 0;
  ScoredGraph best_;
  bool best_is_new_ = false;  // then its score is a running one
  Draw current_;
  bool current_is_stale_ = true;
};

}  // namespace cerise
