#include "core/graph/chordal_cover.hpp"

#include <algorithm>
#include <set>

namespace cerise {
namespace {

using NeighborSets = std::vector<std::set<int>>;

std::vector<std::pair<int, int>> fill_of(const NeighborSets& neighbors, int vertex) {
  std::vector<std::pair<int, int>> fill;
  for (const int u : neighbors[vertex]) {
    for (const int v : neighbors[vertex]) {
      if (u < v && !neighbors[u].contains(v)) fill.emplace_back(u, v);
    }
  }
  return fill;
}

}  // namespace

ColoredGraph untied_graph(int size, std::vector<std::pair<int, int>> pairs) {
  for (auto& [u, v] : pairs) {
    if (u > v) std::swap(u, v);
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const auto& [u, v] : pairs) edges.push_back({u, v, static_cast<int>(edges.size())});
  return {ColoredGraph::empty(size).vertex_classes(), std::move(edges)};
}

ColoredGraph without_ties(const ColoredGraph& graph) {
  std::vector<std::pair<int, int>> pairs;
  pairs.reserve(graph.edges().size());
  for (const Edge& edge : graph.edges()) pairs.emplace_back(edge.u, edge.v);
  return untied_graph(graph.size(), std::move(pairs));
}

std::optional<ColoredGraph> chordal_cover(const ColoredGraph& graph,
                                          const std::function<bool(int, int)>& allowed) {
  NeighborSets neighbors(graph.size());
  std::vector<std::pair<int, int>> pairs;
  std::set<int> left;
  const auto join = [&](int u, int v) {
    neighbors[u].insert(v);
    neighbors[v].insert(u);
    pairs.emplace_back(u, v);
    left.insert({u, v});
  };
  for (const Edge& edge : graph.edges()) join(edge.u, edge.v);

  while (!left.empty()) {
    int best = -1;
    std::vector<std::pair<int, int>> best_fill;
    for (const int vertex : left) {
      auto fill = fill_of(neighbors, vertex);
      if (best >= 0 && fill.size() >= best_fill.size()) continue;
      if (!std::all_of(fill.begin(), fill.end(),
                       [&](const auto& pair) { return allowed(pair.first, pair.second); })) {
        continue;
      }
      best = vertex;
      best_fill = std::move(fill);
      if (best_fill.empty()) break;
    }
    if (best < 0) return std::nullopt;
    for (const auto& [u, v] : best_fill) join(u, v);
    for (const int u : neighbors[best]) neighbors[u].erase(best);
    left.erase(best);
  }
  return untied_graph(graph.size(), std::move(pairs));
}

}  // namespace cerise
