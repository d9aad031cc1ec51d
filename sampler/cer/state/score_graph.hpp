// The exact score of one whole graph.
#pragma once

#include "sampler/target/target.hpp"

namespace cerise {

// Throws InputError, saying why in the variables' names, unless the graph is symmetric CER and
// obeys the constraints. Throws NumericalError when it cannot be scored reliably.
ScoredGraph score_graph(const Target& target, const ColoredGraph& graph);

}  // namespace cerise
