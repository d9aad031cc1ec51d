// How a colored graph relates to other classes of models.
#pragma once

#include <optional>
#include <vector>

#include "cerise/graph.hpp"
#include "core/graph/recognition.hpp"

namespace cerise {

// A color perfect elimination ordering of the vertex classes, if there is one.
std::optional<std::vector<int>> color_perfect_order(const ColoredGraph& graph);

// Edges of one class join the same vertex classes.
bool is_edge_regular(const ColoredGraph& graph);

// Vertices of one class have equally many edges of each color to each vertex class.
bool is_vertex_regular(const ColoredGraph& graph);

struct Arrow {
  int parent, child, color;
};

// The colored DAG whose restricted DAG (RDAG) model this graph is, if there is one.
std::optional<std::vector<Arrow>> colored_dag(const ColoredGraph& graph,
                                              const Recognition& recognition);

// Whether the block triangular factors of a symmetric CER graph are closed under products.
bool factors_form_group(const ColoredGraph& graph, const std::vector<int>& order);

// An order in which the graph is symmetric CER and its triangular factors form a group, if greedy
// removal finds one. Up to five vertices, it finds one whenever there is one.
std::optional<std::vector<int>> group_order(const ColoredGraph& graph,
                                            const Recognition& recognition);

}  // namespace cerise
