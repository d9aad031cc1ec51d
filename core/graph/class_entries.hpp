// The entries of K that each class of a graph holds.
#pragma once

#include <utility>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// The vertex classes, then the edge classes. Each entry has u <= v, and they are in order.
inline std::vector<std::vector<std::pair<int, int>>> entries_by_class(const ColoredGraph& graph) {
  std::vector<std::vector<std::pair<int, int>>> classes(graph.vertex_class_count() +
                                                        graph.edge_class_count());
  for (int v = 0; v < graph.size(); ++v) classes[graph.vertex_class(v)].emplace_back(v, v);
  for (const auto& [u, v, color] : graph.edges()) {
    classes[graph.vertex_class_count() + color].emplace_back(u, v);
  }
  return classes;
}

}  // namespace cerise
