#include "core/graph/properties.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "core/graph/adjacency.hpp"
#include "core/graph/removal.hpp"

namespace cerise {
namespace {

// Checks that all things of one class have the same multiset of pairs.
class SameWithinClass {
 public:
  using Pairs = std::vector<std::pair<int, int>>;

  bool agrees(int label, Pairs pairs) {
    std::sort(pairs.begin(), pairs.end());
    const auto [first, is_new] = first_.try_emplace(label, pairs);
    return is_new || first->second == pairs;
  }

 private:
  std::unordered_map<int, Pairs> first_;
};

// Entry (v, w) of a product of triangular factors sums T(v, u) T(u, w). On a symmetric CER graph
// the terms with u in the class of w stay in the space, and the others can be tested class by
// class.
class ProductsThroughClass {
 public:
  explicit ProductsThroughClass(const ColoredGraph& graph)
      : graph_(graph), adjacency_(graph), members_(vertex_class_members(graph)) {}

  const Adjacency& adjacency() const { return adjacency_; }

  // A vertex v in whose row the terms with u in the class leave the space, or -1.
  int leaving_vertex(int vertex_class, const std::vector<char>& removed) const {
    std::map<int, Links> from_earlier;
    std::map<int, Links> onward;
    for (const int u : members_[vertex_class]) {
      for (const auto& link : adjacency_.links(u)) {
        if (removed[graph_.vertex_class(link.vertex)] != 0) {
          from_earlier[link.vertex].push_back({u, link.color});
        } else {
          onward[u].push_back(link);
        }
      }
    }
    SameWithinClass products;
    std::map<int, std::pair<int, int>> met;  // by color: the number of edges, and a row
    for (const auto& [w, middles] : from_earlier) {
      std::map<int, SameWithinClass::Pairs> paths_to;
      for (const auto& [u, right] : middles) {
        for (const auto& [v, left] : onward[u]) {
          const int color = adjacency_.color(w, v);
          if (color < 0) return v;
          if (adjacency_.color_size(color) > 1) paths_to[v].emplace_back(left, right);
        }
      }
      for (auto& [v, paths] : paths_to) {
        const int color = adjacency_.color(w, v);
        if (!products.agrees(color, std::move(paths))) return v;
        met[color] = {met[color].first + 1, v};
      }
    }
    for (const auto& [color, edges] : met) {
      if (edges.first < adjacency_.color_size(color)) return edges.second;
    }
    return -1;
  }

 private:
  using Links = std::vector<Adjacency::Link>;

  const ColoredGraph& graph_;
  Adjacency adjacency_;
  std::vector<std::vector<int>> members_;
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
  SameWithinClass ends;
  return std::all_of(graph.edges().begin(), graph.edges().end(), [&](const Edge& edge) {
    const int a = graph.vertex_class(edge.u);
    const int b = graph.vertex_class(edge.v);
    return ends.agrees(edge.color, {{std::min(a, b), std::max(a, b)}});
  });
}

bool is_vertex_regular(const ColoredGraph& graph) {
  const Adjacency adjacency(graph);
  SameWithinClass neighbors;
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

bool factors_form_group(const ColoredGraph& graph, const std::vector<int>& order) {
  const ProductsThroughClass products(graph);
  std::vector<char> removed(order.size(), 0);
  for (const int vertex_class : order) {
    if (products.leaving_vertex(vertex_class, removed) >= 0) return false;
    removed[vertex_class] = 1;
  }
  return true;
}

std::optional<std::vector<int>> group_order(const ColoredGraph& graph,
                                            const Recognition& recognition) {
  if (!recognition.symmetric) return std::nullopt;
  if (factors_form_group(graph, recognition.order)) return recognition.order;
  const ProductsThroughClass products(graph);
  const GreedyRemoval removal(graph, products.adjacency(), RemovalRule::regular,
                              [&](int vertex_class, const std::vector<char>& removed) {
                                return products.leaving_vertex(vertex_class, removed);
                              });
  if (!removal.complete()) return std::nullopt;
  return removal.order();
}

}  // namespace cerise
