// The Metropolis-Hastings step: the one place that accepts, rejects and counts.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/state/state.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

struct Tallies {
  Tallies();
  std::vector<MoveTally> moves;  // in the order of move_definitions()
  std::uint64_t numerical_failures = 0;
};

// How a step departs from the posterior. Only the search does that.
struct Heat {
  double noise = 1.0;      // at 0 a step is greedy
  double tie_bonus = 0.0;  // for each vertex class fewer
};

class Metropolis {
 public:
  Metropolis(const Candidates& candidates, TwinTerms& twin_terms);

  // Weights by move. Those that need what warm-up has not found are left out.
  void configure(const std::vector<double>& weights, Adaptation adaptation);

  // One proposal. Returns whether it was accepted.
  bool step(State& state, Random& random, Tallies& tallies, const Heat& heat = {});

 private:
  const Candidates& candidates_;
  TwinTerms& twin_terms_;
  std::vector<std::unique_ptr<Move>> moves_;
  Adaptation adaptation_;
  std::vector<std::uint8_t> lots_;  // each move, about as often as its weight says
};

// The weights of the moves that suit the target, or of the named ones when there are any.
// Throws InputError on an unknown name.
std::vector<double> move_weights(const Target& target, const std::vector<std::string>& names);

}  // namespace cerise
