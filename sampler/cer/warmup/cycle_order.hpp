// Anneals the cyclic order of a set of variables.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/moves/guides/candidates.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Swaps variables so that their correlations depend on the distance alone, while the temperature
// falls from the given one. A step takes time linear in the length of the cycle.
void anneal_cycle(std::vector<int>& cycle, const Candidates& candidates, Random& random,
                  double temperature, std::uint64_t steps);

}  // namespace cerise
