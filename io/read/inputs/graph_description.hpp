// Turns a graph as a file describes it into a colored graph.
#pragma once

#include "io/read/inputs/graph_file.hpp"
#include "io/read/inputs/json_file.hpp"

namespace cerise {

// The variable's position, or VariableIndex::kLeftOut. Throws InputError at `place`.
int mentioned_variable(const Mention& mention, const VariableIndex& variables,
                       const std::string& place);

// On the variables that the description itself has, or where it lists none on those of the data.
// `data` may be null. Throws InputError.
NamedGraph described_graph(GraphDescription description, const VariableIndex* data);

// The part of the graph on these variables, in their order.
ColoredGraph matched_graph(const NamedGraph& graph, const VariableIndex& variables,
                           const std::string& source);

// Ties the orbits of the generators.
ColoredGraph generated_graph(const ColoredGraph& graph, const std::string& generators,
                             const std::vector<std::string>& variables, const std::string& place);

// Whether it could be an adjacency matrix: one class of vertices and one of edges.
bool is_one_color(const ColoredGraph& graph);

}  // namespace cerise
