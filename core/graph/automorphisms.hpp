// The permutations that leave a colored graph as it is.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "core/graph/permutation.hpp"

namespace cerise {

// Generators of the whole group that keeps the class of every vertex and every edge: fewer than
// there are vertices, and none when the group is trivial.
std::vector<Permutation> automorphism_generators(const ColoredGraph& graph);

}  // namespace cerise
