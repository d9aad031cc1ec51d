// One state of a chain in a CER space. The cold one samples the whole space. A tempered one samples
// only the graphs whose ties are twins, where a step is far cheaper.
#pragma once

#include <functional>
#include <memory>

#include "sampler/cer/moves/metropolis.hpp"
#include "sampler/cer/state/twin_terms.hpp"

namespace cerise {

// What the replicas of one chain share. It all outlives them.
struct ReplicaParts {
  const Candidates& candidates;
  const ColoredGraph& start;
  int hot_steps;  // of the walk on twins, in one iteration
  ClassScorer& scorer;
  TwinTerms& twin_terms;
  Metropolis& metropolis;
  Tallies& tallies;
  // Replica::search(), on the replica's state.
  std::function<void(State&, int, std::uint64_t, Random&, const std::function<void()>&)> search;
};

std::unique_ptr<Replica> make_cer_replica(ReplicaParts parts);

}  // namespace cerise
