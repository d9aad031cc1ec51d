// Completing a graph to a decomposable one.
#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// The graph with these edges, which may repeat, and no ties.
ColoredGraph untied_graph(int size, std::vector<std::pair<int, int>> pairs);

// The same edges.
ColoredGraph without_ties(const ColoredGraph& graph);

// A decomposable graph without ties that adds only allowed edges, by eliminating at each step the
// vertex that needs the fewest. The problem is NP-hard, so a cover may exist when none is returned.
std::optional<ColoredGraph> chordal_cover(const ColoredGraph& graph,
                                          const std::function<bool(int, int)>& allowed);

}  // namespace cerise
