// Where a chain takes its first sweep from. None of this needs to be reversible.
#pragma once

#include "sampler/general/state/general_state.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Gives the state's graph a K that suits the data.
void fit_values(GeneralState& state, const Statistics& statistics, Random& random);

// Adds a random number of edges between correlated variables, and fits K. So the chains come from
// graphs that are too sparse and from graphs that are too dense. The space has no ties.
void draw_start(GeneralState& state, const Statistics& statistics, Random& random);

// Goes on from such a start to a likely graph and K, as if there were no symmetry. Jumps trust a
// normal approximation, so they would be slow to come this far.
void find_untied_start(GeneralState& state, const Statistics& statistics, Random& random);

}  // namespace cerise
