// Models in words, by variable name, safe for a terminal.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// "algebra -- analysis"
std::string edge_in_words(int u, int v, const std::vector<std::string>& variables);

// "6 edges in 4 classes, 3 vertex classes"
std::string graph_counts_in_words(const ColoredGraph& graph);

// "a -- b, c -- d and 12 more"
std::string pairs_in_words(const std::vector<std::pair<int, int>>& pairs,
                           const std::vector<std::string>& variables, std::size_t most);

// Lines for the tied variables, the tied edges and the other edges, each after `indent` blanks.
// Each of the three shows about `most` items, and says how many it leaves out.
void write_graph_in_words(std::ostream& out, const ColoredGraph& graph,
                          const std::vector<std::string>& variables, int indent = 2,
                          std::size_t most = 30);

// The same for what `graph` has that `base` has not: edges that come and go, and changed classes.
void write_graph_changes(std::ostream& out, const ColoredGraph& base, const ColoredGraph& graph,
                         const std::vector<std::string>& variables, int indent, std::size_t most);

}  // namespace cerise
