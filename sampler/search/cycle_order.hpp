// Anneals the cyclic order of a set of variables.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/guide.hpp"
#include "sampler/random.hpp"

namespace cerise {

// Swaps variables so that their correlations depend on the distance alone, while the temperature
// falls from the given one. A step takes time linear in the length of the cycle.
void anneal_cycle(std::vector<int>& cycle, const Guide& guide, Random& random, double temperature,
                  std::uint64_t steps);

}  // namespace cerise
