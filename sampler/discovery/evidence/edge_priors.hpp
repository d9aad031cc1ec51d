// How likely each pair is to be an edge, judged from the rest of the graph. Without this, any
// pairing within a cluster, or among the neighbors of a hub, would pass for a symmetry.
#pragma once

#include "cerise/matrix.hpp"

namespace cerise {

// A logistic regression of the edge probabilities on the common neighbors of a pair's ends and on
// the larger of their degrees. Neither may count against an edge.
Matrix edge_priors_from_graph(const Matrix& edge_probabilities);

}  // namespace cerise
