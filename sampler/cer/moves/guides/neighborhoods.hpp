// Regresses each variable on the others, stepwise, for a first guess at the edges that ignores
// chordality. Unlike correlations, this sees through indirect dependence.
#pragma once

#include <vector>

#include "sampler/cer/moves/guides/candidates.hpp"

namespace cerise {

// The strongest first.
std::vector<Suspect> suspect_edges(const Candidates& candidates);

}  // namespace cerise
