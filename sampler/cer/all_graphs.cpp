// Lists every graph of a space on a few vertices.
#include <algorithm>
#include <bit>
#include <functional>

#include "cerise/error.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/state/elimination.hpp"
#include "sampler/cer/state/hash.hpp"

namespace cerise {
namespace {

constexpr int most_enumerated_colored = 5;
constexpr int most_enumerated_uncolored = 7;

std::vector<Pair> pairs_below(int size) {
  std::vector<Pair> pairs;
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) pairs.emplace_back(u, v);
  }
  return pairs;
}

// Visits every way to leave each pair out or give it a color from `first_color` on.
void for_each_coloring(const std::vector<Pair>& pairs, std::size_t done, int first_color,
                       int next_color, std::vector<Edge>& edges,
                       const std::function<void()>& visit) {
  if (done == pairs.size()) return visit();
  for_each_coloring(pairs, done + 1, first_color, next_color, edges, visit);
  for (int color = first_color; color <= next_color; ++color) {
    edges.push_back({pairs[done].first, pairs[done].second, color});
    for_each_coloring(pairs, done + 1, first_color, std::max(next_color, color + 1), edges, visit);
    edges.pop_back();
  }
}

class ColoredGraphLister {
 public:
  // A symmetric CER graph is a class to remove first, a symmetric CER graph on the other vertices,
  // and edges in between, with colors of their own.
  std::vector<ColoredGraph> list(int size) {
    if (size == 0) return {ColoredGraph()};
    std::vector<ColoredGraph> found;
    for (int members = 1; members <= size; ++members) {
      const std::vector<ColoredGraph> rests = list(size - members);
      for (const ColoredGraph& first : single_classes(members)) {
        for (const ColoredGraph& rest : rests) join(first, rest, found);
      }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

 private:
  bool is_in_space(const ColoredGraph& graph) {
    working_.load(graph);
    return order_.build(working_);
  }

  std::vector<ColoredGraph> single_classes(int size) {
    std::vector<ColoredGraph> found;
    std::vector<Edge> edges;
    std::vector<std::uint64_t> colors_at(size);
    for_each_coloring(pairs_below(size), 0, 0, 0, edges, [&] {
      std::fill(colors_at.begin(), colors_at.end(), 0);
      for (const Edge& edge : edges) {
        for (const int end : {edge.u, edge.v}) colors_at[end] += scramble(edge.color);
      }
      if (std::count(colors_at.begin(), colors_at.end(), colors_at[0]) != size) return;
      ColoredGraph graph(std::vector<int>(size, 0), edges);
      if (is_in_space(graph)) found.push_back(std::move(graph));
    });
    return found;
  }

  void join(const ColoredGraph& first, const ColoredGraph& rest, std::vector<ColoredGraph>& found) {
    const int shift = first.size();
    std::vector<int> labels(shift, 0);
    for (const int label : rest.vertex_classes()) labels.push_back(label + 1);
    std::vector<Edge> edges = first.edges();
    for (const Edge& edge : rest.edges()) {
      edges.push_back({edge.u + shift, edge.v + shift, edge.color + first.edge_class_count()});
    }
    std::vector<Pair> between;
    for (int u = 0; u < shift; ++u) {
      for (int v = 0; v < rest.size(); ++v) between.emplace_back(u, v + shift);
    }
    const int colors = first.edge_class_count() + rest.edge_class_count();
    for_each_coloring(between, 0, colors, colors, edges, [&] {
      const ColoredGraph graph(labels, edges);
      if (is_in_space(graph)) add_placements(graph, shift, found);
    });
  }

  // Puts the first `members` vertices on every subset of that size.
  static void add_placements(const ColoredGraph& graph, int members,
                             std::vector<ColoredGraph>& found) {
    for (unsigned subset = 0; subset < 1U << graph.size(); ++subset) {
      if (std::popcount(subset) != members) continue;
      std::vector<int> place(graph.size());
      std::vector<int> labels(graph.size());
      int next[2] = {members, 0};
      for (int v = 0; v < graph.size(); ++v) {
        const int old = next[subset >> v & 1U]++;
        place[old] = v;
        labels[v] = graph.vertex_class(old);
      }
      std::vector<Edge> edges = graph.edges();
      for (Edge& edge : edges) edge = {place[edge.u], place[edge.v], edge.color};
      found.emplace_back(std::move(labels), std::move(edges));
    }
  }

  WorkingGraph working_;
  Elimination order_;
};

// Removes simplicial vertices while it can; `neighbors` holds sets of vertices as bits.
bool bits_are_chordal(const std::vector<unsigned>& neighbors) {
  const auto size = static_cast<int>(neighbors.size());
  unsigned left = (1U << size) - 1;
  for (unsigned before = 0; left != before;) {
    before = left;
    for (int v = 0; v < size; ++v) {
      const unsigned around = neighbors[v] & left;
      bool simplicial = true;
      for (int u = 0; u < size && simplicial; ++u) {
        simplicial = (around >> u & 1U) == 0 || (around & ~neighbors[u]) == 1U << u;
      }
      if (simplicial) left &= ~(1U << v);
    }
  }
  return left == 0;
}

std::vector<ColoredGraph> list_decomposable_graphs(int size) {
  const std::vector<Pair> pairs = pairs_below(size);
  std::vector<ColoredGraph> found;
  std::vector<Pair> edges;
  std::vector<unsigned> neighbors;
  for (unsigned subset = 0; subset < 1U << pairs.size(); ++subset) {
    stop_point();
    edges.clear();
    neighbors.assign(size, 0);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if ((subset >> i & 1U) == 0) continue;
      const auto [u, v] = edges.emplace_back(pairs[i]);
      neighbors[u] |= 1U << v;
      neighbors[v] |= 1U << u;
    }
    if (bits_are_chordal(neighbors)) found.push_back(untied_graph(size, edges));
  }
  return found;
}

}  // namespace

std::vector<ColoredGraph> all_graphs(int size, Space space) {
  const bool colored = traits_of(space).has_free_ties();
  if (size > (colored ? most_enumerated_colored : most_enumerated_uncolored)) {
    throw TooManyGraphs("there are too many graphs on " + std::to_string(size) +
                        " variables to enumerate: the limit is " +
                        std::to_string(most_enumerated_colored) + " variables, or " +
                        std::to_string(most_enumerated_uncolored) + " in the uncolored space");
  }
  return colored ? ColoredGraphLister().list(size) : list_decomposable_graphs(size);
}

}  // namespace cerise
