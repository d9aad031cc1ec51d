#include "sampler/cer/moves/guides/nearby.hpp"

#include <algorithm>

namespace cerise {
namespace {

constexpr double reach_by_walk = 0.45;
constexpr double anchors_from_history = 0.5;
constexpr double anchors_by_data = 0.6;  // of the others
constexpr double relative_by_edges = 0.4;
constexpr double relative_by_walk = 0.65;  // of those by edges

int two_steps(const MoveContext& context, int u) {
  const int middle = context.choose.among(context.graph.links(u)).vertex;
  return context.choose.among(context.graph.links(middle)).vertex;
}

double two_step_probability(const WorkingGraph& graph, int u, int v) {
  double sum = 0.0;
  graph.for_common_neighbors(u, v,
                             [&](int middle, int, int) { sum += 1.0 / graph.degree(middle); });
  return sum / graph.degree(u);
}

// An earlier class meets all members of a later one or none. So the neighbors of u whose classes
// do not meet v must come later, and then be adjacent.
bool unshared_neighbors_can_be_later(const WorkingGraph& graph, int u, int v) {
  int first = none;
  for (const auto& link : graph.links(u)) {
    const int c = graph.class_of(link.vertex);
    if (c == graph.class_of(u) || c == graph.class_of(v)) continue;
    const auto in_class = [&](const auto& other) { return graph.class_of(other.vertex) == c; };
    if (std::any_of(graph.links(v).begin(), graph.links(v).end(), in_class)) continue;
    if (first == none) {
      first = link.vertex;
    } else if (!graph.adjacent(first, link.vertex)) {
      return false;
    }
  }
  return true;
}

}  // namespace

int reach(const MoveContext& context, int u) {
  const bool walk = context.graph.degree(u) > 0 && context.choose.chance(reach_by_walk);
  return walk ? two_steps(context, u) : context.candidates.partner(u, context.choose);
}

double reach_probability(const MoveContext& context, int u, int v) {
  const double suggested = context.candidates.partner_probability(u, v);
  if (context.graph.degree(u) == 0) return suggested;
  return (1.0 - reach_by_walk) * suggested +
         reach_by_walk * two_step_probability(context.graph, u, v);
}

int relative(const MoveContext& context, int u) {
  if (context.graph.degree(u) == 0 || !context.choose.chance(relative_by_edges)) {
    return context.candidates.alike(u, context.choose);
  }
  return context.choose.chance(relative_by_walk)
             ? two_steps(context, u)
             : context.choose.among(context.graph.links(u)).vertex;
}

double relative_probability(const MoveContext& context, int u, int v) {
  const WorkingGraph& graph = context.graph;
  const double alike = context.candidates.alike_probability(u, v);
  if (graph.degree(u) == 0) return alike;
  const double one_step = graph.adjacent(u, v) ? 1.0 / graph.degree(u) : 0.0;
  return (1.0 - relative_by_edges) * alike +
         relative_by_edges * (relative_by_walk * two_step_probability(graph, u, v) +
                              (1.0 - relative_by_walk) * one_step);
}

WorkingGraph::Ends tie_anchors(const MoveContext& context) {
  const std::vector<Pair>& seen = context.adaptation.history.ties;
  if (!seen.empty() && context.choose.chance(anchors_from_history)) {
    const auto [a, b] = context.choose.among(seen);
    return context.choose.chance(0.5) ? WorkingGraph::Ends{a, b} : WorkingGraph::Ends{b, a};
  }
  const int a = context.choose.index(context.graph.size());
  const std::vector<int>& look_alikes = context.candidates.look_alikes(a);
  const bool by_data = !look_alikes.empty() && context.choose.chance(anchors_by_data);
  const int b = by_data ? context.choose.among(look_alikes) : relative(context, a);
  return {a, b == a ? none : b};
}

int sibling_edge(const MoveContext& context, int edge) {
  const WorkingGraph& graph = context.graph;
  const int end = context.choose.chance(0.5) ? graph.ends(edge).u : graph.ends(edge).v;
  const int mate = context.choose.among(graph.classmates(end));
  return graph.degree(mate) == 0 ? none : context.choose.among(graph.links(mate)).edge;
}

double sibling_edge_probability(const WorkingGraph& graph, int edge, int sibling) {
  double sum = 0.0;
  for (const int end : {graph.ends(edge).u, graph.ends(edge).v}) {
    for (const int mate : {graph.ends(sibling).u, graph.ends(sibling).v}) {
      if (graph.class_of(end) != graph.class_of(mate)) continue;
      sum += 0.5 / static_cast<double>(graph.classmates(end).size() * graph.degree(mate));
    }
  }
  return sum;
}

WorkingGraph::Ends directed_edge(const MoveContext& context) {
  const int pick = context.choose.index(2 * context.graph.edge_count());
  const auto [u, v] = context.graph.ends(context.graph.edges()[pick / 2]);
  return pick % 2 == 0 ? WorkingGraph::Ends{u, v} : WorkingGraph::Ends{v, u};
}

bool toggle_edge(WorkingGraph& graph, int u, int v, bool mirrored) {
  const auto image = [&](int w) {
    const std::vector<int>& mates = graph.classmates(w);
    return mirrored && mates.size() == 2 ? mates[0] + mates[1] - w : w;
  };
  const int x = image(u);
  const int y = image(v);
  const bool single = std::minmax(u, v) == std::minmax(x, y);
  const int color = graph.color(u, v);
  if (!single && graph.color(x, y) != color) return false;
  if (color != none && graph.colors().size(color) != (single ? 1 : 2)) return false;
  const int next = color == none ? graph.fresh_color() : none;
  graph.set_color(u, v, next);
  if (!single) graph.set_color(x, y, next);
  return true;
}

bool may_share_class(const WorkingGraph& graph, int u, int v) {
  return unshared_neighbors_can_be_later(graph, u, v) &&
         unshared_neighbors_can_be_later(graph, v, u);
}

// The edges of a color leave from one class. If two of them meet and their other ends differ in
// class, they leave from the common end, whose later neighbors are adjacent.
bool may_share_color(const WorkingGraph& graph, int edge, int other) {
  auto [u, v] = graph.ends(edge);
  auto [x, y] = graph.ends(other);
  if (v == x || v == y) std::swap(u, v);
  if (y == u) std::swap(x, y);
  return u != x || graph.class_of(v) == graph.class_of(y) || graph.adjacent(v, y);
}

}  // namespace cerise
