// A colored graph as the text of its color matrix.
#pragma once

#include <functional>
#include <string>

#include "cerise/graph.hpp"

namespace cerise {

// The number of its class in the color matrix.
inline int edge_label(const ColoredGraph& graph, const Edge& edge) {
  return graph.vertex_class_count() + edge.color + 1;
}

// Each row of the color matrix as numbers between commas, without building the matrix.
void for_each_color_row(const ColoredGraph& graph,
                        const std::function<void(const std::string&)>& visit);

}  // namespace cerise
