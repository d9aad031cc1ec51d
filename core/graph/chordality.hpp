// Whether a graph is decomposable, colors aside, with a witness either way.
#pragma once

#include <vector>

#include "core/graph/adjacency.hpp"

namespace cerise {

struct Chordality {
  std::vector<int> order;  // a perfect elimination order of the vertices, if there is no cycle
  std::vector<int> cycle;  // four or more vertices on a cycle without a chord
};

// By maximum cardinality search (Tarjan and Yannakakis 1984).
Chordality test_chordality(const Adjacency& graph);

}  // namespace cerise
