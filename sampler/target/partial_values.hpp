// Where ties are between partial correlations, the value of an edge class is K_uv / sqrt(K_uu
// K_vv), in points and in stored draws.
#pragma once

#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// Turns such a graph and its values into the graph without ties and the entries of K.
void untie_partial_correlations(ColoredGraph& graph, std::vector<double>& values);

// The way back, on a graph without ties.
void to_partial_values(const ColoredGraph& graph, std::vector<double>& values);

}  // namespace cerise
