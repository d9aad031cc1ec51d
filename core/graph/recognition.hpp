// Decides whether a colored graph is color elimination-regular (CER), and symmetric.
#pragma once

#include <string>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

struct Recognition {
  bool decomposable = false;
  bool cer = false;
  bool symmetric = false;  // symmetric CER
  std::vector<int> order;  // vertex classes, first eliminated first; empty unless cer
  std::string reason;      // why the graph is not symmetric CER, as a clause without a full stop
};

// The reason speaks of the given names, or of numbers from 1 when there are none.
Recognition recognize(const ColoredGraph& graph, const std::vector<std::string>& variables = {});

// Whether every cycle of four or more vertices has a chord.
bool is_decomposable(const ColoredGraph& graph);

}  // namespace cerise
