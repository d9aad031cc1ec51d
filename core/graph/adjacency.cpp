#include "core/graph/adjacency.hpp"

#include <algorithm>
#include <numeric>

namespace cerise {

Adjacency::Adjacency(const ColoredGraph& graph)
    : starts_(graph.size() + 1, 1),
      color_sizes_(graph.vertex_class_count() + graph.edge_class_count(), 0) {
  const int offset = graph.vertex_class_count();
  starts_[0] = 0;
  for (const Edge& edge : graph.edges()) {
    ++starts_[edge.u + 1];
    ++starts_[edge.v + 1];
    ++color_sizes_[offset + edge.color];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  links_.resize(starts_.back());

  // The edges are sorted, so smaller neighbors, the loop and larger neighbors arrive in order.
  std::vector<std::size_t> next(starts_.begin(), starts_.end() - 1);
  for (const Edge& edge : graph.edges()) links_[next[edge.v]++] = {edge.u, offset + edge.color};
  for (int v = 0; v < graph.size(); ++v) {
    links_[next[v]++] = {v, graph.vertex_class(v)};
    ++color_sizes_[graph.vertex_class(v)];
  }
  for (const Edge& edge : graph.edges()) links_[next[edge.u]++] = {edge.v, offset + edge.color};
}

int Adjacency::color(int u, int v) const {
  const std::span<const Link> row = links(u);
  // In a dense graph the neighbor usually stands at its own index.
  if (v < static_cast<int>(row.size()) && row[v].vertex == v) return row[v].color;
  const auto found = std::partition_point(row.begin(), row.end(),
                                          [v](const Link& link) { return link.vertex < v; });
  return found != row.end() && found->vertex == v ? found->color : -1;
}

std::vector<std::vector<int>> vertex_class_members(const ColoredGraph& graph) {
  std::vector<std::vector<int>> members(graph.vertex_class_count());
  for (int v = 0; v < graph.size(); ++v) members[graph.vertex_class(v)].push_back(v);
  return members;
}

std::string vertex_label(const std::vector<std::string>& variables, int vertex) {
  return vertex < static_cast<int>(variables.size()) ? variables[vertex]
                                                     : std::to_string(vertex + 1);
}

}  // namespace cerise
