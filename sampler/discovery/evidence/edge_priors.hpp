// How likely each pair is to be an edge, judged from the rest of the graph. Without this, any
// pairing within a cluster, or among the neighbors of a hub, would pass for a symmetry.
#pragma once

#include <vector>

#include "sampler/discovery/evidence/pair_law.hpp"
#include "sampler/discovery/evidence/surroundings.hpp"

namespace cerise {

// Sets the priors by a logistic regression of the edge probabilities on the surroundings. The plain
// one has triangles and degrees, which may only count for an edge. In the patterned one, squares
// and echoes count for it too, and degrees may count against it.
void fit_edge_priors(std::vector<PairEstimate>& pairs, const std::vector<Surroundings>& around,
                     Baseline baseline, const Poll& poll);

}  // namespace cerise
