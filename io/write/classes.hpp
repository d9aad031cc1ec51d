// The members of each class of a colored graph, in the order in which they are written.
#pragma once

#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

inline std::vector<std::vector<int>> vertices_by_class(const ColoredGraph& graph) {
  std::vector<std::vector<int>> classes(graph.vertex_class_count());
  for (int v = 0; v < graph.size(); ++v) classes[graph.vertex_class(v)].push_back(v);
  return classes;
}

inline std::vector<std::vector<Edge>> edges_by_class(const ColoredGraph& graph) {
  std::vector<std::vector<Edge>> classes(graph.edge_class_count());
  for (const Edge& edge : graph.edges()) classes[edge.color].push_back(edge);
  return classes;
}

}  // namespace cerise
