// Where a chain takes its first sweep from. None of this needs to be reversible.
#pragma once

#include "sampler/general/state/general_state.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Gives the state's graph a K that suits the data.
void fit_values(GeneralState& state, const Statistics& statistics, Random& random);

// Finds a graph and a K by column updates alone, as if there were no symmetry. Jumps trust a normal
// approximation, so they would be slow to come this far.
void find_untied_start(GeneralState& state, const Statistics& statistics, Random& random);

}  // namespace cerise
