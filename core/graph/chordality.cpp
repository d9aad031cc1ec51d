#include "core/graph/chordality.hpp"

#include <algorithm>
#include <stdexcept>

namespace cerise {
namespace {

// Visits next a vertex with the most visited neighbors. Buckets keep stale entries.
std::vector<int> cardinality_search_order(const Adjacency& graph) {
  const int size = graph.size();
  std::vector<int> visited_neighbors(size, 0);
  std::vector<std::vector<int>> buckets(size + 1);
  for (int v = 0; v < size; ++v) buckets[0].push_back(v);
  std::vector<int> order;
  for (int top = 0; static_cast<int>(order.size()) < size;) {
    while (buckets[top].empty()) --top;
    const int v = buckets[top].back();
    buckets[top].pop_back();
    if (visited_neighbors[v] != top) continue;
    visited_neighbors[v] = -1;
    order.push_back(v);
    for (const auto& link : graph.links(v)) {
      int& count = visited_neighbors[link.vertex];
      if (count >= 0) buckets[++count].push_back(link.vertex);
    }
    ++top;
  }
  return order;
}

// A shortest path between two neighbors of `apex` that otherwise avoids its neighborhood.
std::vector<int> path_around(const Adjacency& graph, int apex, int from, int to) {
  std::vector<int> previous(graph.size(), -1);
  for (const auto& link : graph.links(apex)) previous[link.vertex] = link.vertex;
  previous[to] = -1;
  std::vector<int> queue{from};
  for (std::size_t i = 0; previous[to] < 0; ++i) {
    const int v = queue[i];
    for (const auto& link : graph.links(v)) {
      if (previous[link.vertex] >= 0) continue;
      previous[link.vertex] = v;
      queue.push_back(link.vertex);
    }
  }
  std::vector<int> path{to};
  while (path.back() != from) path.push_back(previous[path.back()]);
  return path;
}

// The neighbors of `apex` that touch the component of `start` in the graph without them.
std::vector<int> component_boundary(const Adjacency& graph, int apex, int start,
                                    std::vector<int>& reached_from) {
  std::vector<int> boundary;
  std::vector<int> stack{start};
  reached_from[start] = start;
  while (!stack.empty()) {
    const int v = stack.back();
    stack.pop_back();
    for (const auto& link : graph.links(v)) {
      if (reached_from[link.vertex] == start) continue;
      reached_from[link.vertex] = start;
      (graph.color(apex, link.vertex) >= 0 ? boundary : stack).push_back(link.vertex);
    }
  }
  return boundary;
}

std::vector<int> chordless_cycle_through(const Adjacency& graph, int apex) {
  std::vector<int> reached_from(graph.size(), -1);
  for (int start = 0; start < graph.size(); ++start) {
    if (reached_from[start] >= 0 || graph.color(apex, start) >= 0) continue;
    const std::vector<int> boundary = component_boundary(graph, apex, start, reached_from);
    for (const int from : boundary) {
      for (const int to : boundary) {
        if (graph.color(from, to) >= 0) continue;
        std::vector<int> cycle = path_around(graph, apex, from, to);
        cycle.push_back(apex);
        std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
        if (cycle[1] > cycle.back()) std::reverse(cycle.begin() + 1, cycle.end());
        return cycle;
      }
    }
  }
  throw std::logic_error("the first vertex that fails the search lies on a chordless cycle");
}

}  // namespace

Chordality test_chordality(const Adjacency& graph) {
  std::vector<int> order = cardinality_search_order(graph);
  std::vector<int> position(graph.size());
  for (int i = 0; i < graph.size(); ++i) position[order[i]] = i;
  // A vertex's visited neighbors form a clique when the last of them is joined to the others.
  for (const int v : order) {
    int last = -1;
    for (const auto& link : graph.links(v)) {
      if (position[link.vertex] < position[v]) last = std::max(last, position[link.vertex]);
    }
    for (const auto& link : graph.links(v)) {
      if (position[link.vertex] < last && graph.color(order[last], link.vertex) < 0) {
        return {{}, chordless_cycle_through(graph, v)};
      }
    }
  }
  std::reverse(order.begin(), order.end());
  return {order, {}};
}

}  // namespace cerise
