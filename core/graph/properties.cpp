#include "core/graph/properties.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/graph/adjacency.hpp"
#include "core/graph/removal.hpp"

namespace cerise {
namespace {

// Checks that all things of one class have the same multiset of pairs.
class SameWithinClass {
 public:
  using Pairs = std::vector<std::pair<int, int>>;

  explicit SameWithinClass(int classes) : first_(classes) {}

  bool agrees(int label, Pairs pairs) {
    std::sort(pairs.begin(), pairs.end());
    std::optional<Pairs>& first = first_[label];
    if (first) return *first == pairs;
    first = std::move(pairs);
    return true;
  }

 private:
  std::vector<std::optional<Pairs>> first_;
};

// When each vertex is eliminated.
std::vector<int> elimination_turns(const ColoredGraph& graph, const std::vector<int>& order) {
  std::vector<int> of_class(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) of_class[order[i]] = static_cast<int>(i);
  std::vector<int> turns = graph.vertex_classes();
  for (int& turn : turns) turn = of_class[turn];
  return turns;
}

}  // namespace

std::optional<std::vector<int>> color_perfect_order(const ColoredGraph& graph) {
  const Adjacency adjacency(graph);
  const GreedyRemoval removal(graph, adjacency, RemovalRule::simplicial);
  if (!removal.complete()) return std::nullopt;
  return removal.order();
}

bool is_edge_regular(const ColoredGraph& graph) {
  SameWithinClass ends(graph.edge_class_count());
  return std::all_of(graph.edges().begin(), graph.edges().end(), [&](const Edge& edge) {
    const int a = graph.vertex_class(edge.u);
    const int b = graph.vertex_class(edge.v);
    return ends.agrees(edge.color, {{std::min(a, b), std::max(a, b)}});
  });
}

bool is_vertex_regular(const ColoredGraph& graph) {
  const Adjacency adjacency(graph);
  SameWithinClass neighbors(graph.vertex_class_count());
  for (int v = 0; v < graph.size(); ++v) {
    SameWithinClass::Pairs pairs;
    for (const auto& [u, color] : adjacency.links(v))
      pairs.emplace_back(color, graph.vertex_class(u));
    if (!neighbors.agrees(graph.vertex_class(v), std::move(pairs))) return false;
  }
  return true;
}

std::optional<std::vector<Arrow>> colored_dag(const ColoredGraph& graph,
                                              const Recognition& recognition) {
  if (!recognition.symmetric) return std::nullopt;
  const std::vector<int> turn = elimination_turns(graph, recognition.order);
  std::vector<Arrow> arrows;
  for (const auto& [u, v, color] : graph.edges()) {
    if (turn[u] == turn[v]) return std::nullopt;
    arrows.push_back(turn[u] > turn[v] ? Arrow{u, v, color} : Arrow{v, u, color});
  }
  return arrows;
}

// Entry (v, w) of a product sums T(v, u) T(u, w). The terms with u in the class of w stay in the
// space on every symmetric CER graph, so only later u are looked at.
bool factors_form_group(const ColoredGraph& graph, const std::vector<int>& order) {
  const Adjacency adjacency(graph);
  const std::vector<int> turn = elimination_turns(graph, order);
  std::vector<std::vector<Adjacency::Link>> column(graph.size());
  for (int u = 0; u < graph.size(); ++u) {
    for (const auto& link : adjacency.links(u)) {
      if (turn[link.vertex] >= turn[u]) column[u].push_back(link);
    }
  }
  SameWithinClass products(adjacency.color_count());
  for (int w = 0; w < graph.size(); ++w) {
    std::map<int, SameWithinClass::Pairs> paths_to;
    for (const auto& [u, right] : column[w]) {
      if (turn[u] == turn[w]) continue;
      for (const auto& [v, left] : column[u]) {
        const int color = adjacency.color(w, v);
        if (color < 0) return false;
        if (adjacency.color_size(color) > 1) paths_to[v].emplace_back(left, right);
      }
    }
    for (auto& [v, paths] : paths_to) {
      if (!products.agrees(adjacency.color(w, v), std::move(paths))) return false;
    }
  }
  return true;
}

// Products fill in no zero only if each vertex goes before the neighbors that have more neighbors.
std::optional<std::vector<int>> group_order(const ColoredGraph& graph,
                                            const Recognition& recognition) {
  if (!recognition.symmetric) return std::nullopt;
  if (factors_form_group(graph, recognition.order)) return recognition.order;
  const Adjacency adjacency(graph);
  const GreedyRemoval removal(graph, adjacency, RemovalRule::nested);
  if (removal.complete() && factors_form_group(graph, removal.order())) return removal.order();
  return std::nullopt;
}

}  // namespace cerise
