// The states of one chain during a round: the cold one, and any tempered ones that it swaps with.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sampler/kernel.hpp"
#include "sampler/snapshot.hpp"

namespace cerise {

class Replicas {
 public:
  Replicas(const Sampler& sampler, int chain);

  // Throws InputError when a graph of the snapshot is outside the space.
  void begin(const Snapshot& snapshot);
  // One proposal for each replica, and now and then a turn of swaps.
  void step();
  // One stage of the search, in place of a round.
  void search(int stage, std::uint64_t proposals);
  // The snapshot that follows, but for its position.
  void finish(Snapshot& snapshot);

  // The cold state, with its canonical score.
  const ScoredGraph& current();
  ChainReport report() const;

 private:
  void swap_neighbors();
  void note_if_best();
  ScoredGraph rescored(const ScoredGraph& running) const;

  const Sampler& sampler_;
  int chain_;
  ClassScorer scorer_;
  Kernel kernel_;
  std::optional<Random> random_;
  std::vector<std::unique_ptr<State>> states_;  // coldest first
  std::unique_ptr<State> judge_;                // scores whole graphs

  Ladder ladder_;
  std::vector<double> weights_;
  std::vector<Symmetry> symmetries_;
  Focus focus_;
  Tallies tallies_, hot_tallies_;
  int steps_to_swap_ = 0;

  std::optional<ScoredGraph> peak_;  // of this round, while landmarks are kept
  ScoredGraph best_;
  bool best_is_new_ = false;  // then its score is a running one
  ScoredGraph current_;
  bool current_is_stale_ = true;
};

}  // namespace cerise
