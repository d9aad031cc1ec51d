// The Metropolis-Hastings step: the one place that accepts, rejects and counts.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sampler/moves/move.hpp"
#include "sampler/random.hpp"
#include "sampler/state/state.hpp"

namespace cerise {

// By move, in the order of move_definitions().
struct Tallies {
  std::vector<std::uint64_t> proposed = std::vector<std::uint64_t>(move_definitions().size());
  std::vector<std::uint64_t> accepted = std::vector<std::uint64_t>(move_definitions().size());
  std::uint64_t numerical_failures = 0;
};

class Kernel {
 public:
  explicit Kernel(const Guide& guide);

  // Weights by move. Those that need symmetries are left out while there are none.
  void configure(const std::vector<double>& weights, const std::vector<Symmetry>& symmetries);

  // One proposal, with the likelihood raised to the power beta. Returns whether it was accepted.
  // Only the search passes another `noise` than 1, to anneal; at 0 the step is greedy.
  bool step(State& state, Random& random, Tallies& tallies, double beta = 1.0, double noise = 1.0);

 private:
  const Guide& guide_;
  std::vector<std::unique_ptr<Move>> moves_;
  std::vector<Symmetry> symmetries_;
  std::vector<std::uint8_t> lots_;  // each move, about as often as its weight says
};

// The weights of the moves that suit the target, or of the named ones when there are any.
// Throws InputError on an unknown name.
std::vector<double> move_weights(const Target& target, const std::vector<std::string>& names);

}  // namespace cerise
