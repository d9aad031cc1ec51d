#include "core/graph/recognition.hpp"

#include <algorithm>
#include <utility>

#include "core/graph/adjacency.hpp"
#include "core/graph/chordality.hpp"
#include "core/graph/removal.hpp"

namespace cerise {
namespace {

// Puts the findings of recognition in the user's words.
class ReasonWriter {
 public:
  ReasonWriter(const ColoredGraph& graph, const std::vector<std::string>& variables)
      : graph_(graph), variables_(variables) {}

  std::string chordless(const std::vector<int>& cycle) const {
    return "the graph is not decomposable: the cycle " + list(cycle, " - ") + " - " +
           name(cycle.front()) + " has no chord";
  }

  std::string not_simplicial(const RemovalObstacle& at) const {
    return "the vertex classes have no perfect elimination order: in the class " +
           members(graph_.vertex_class(at.member)) + ", " + name(at.member) +
           " has the neighbors " + name(at.v) + " and " + name(at.w) +
           ", which are not joined and cannot be eliminated before it";
  }

  std::string irregular(int vertex_class, RemovalObstacle at, const Adjacency& adjacency) const {
    if (at.other_v < 0) find_pathless(vertex_class, adjacency, at);
    const std::string pair = at.v == at.w
                                 ? "the vertices " + name(at.v) + " and " + name(at.other_v)
                                 : "the edges " + name(at.v) + " - " + name(at.w) + " and " +
                                       name(at.other_v) + " - " + name(at.other_w);
    return "no elimination order is 2-path regular: " + pair +
           " share a class, but differ in the colors that link them to the class " +
           members(vertex_class);
  }

  std::string not_commuting(int v, int w) const {
    return "the graph is CER but not symmetric: inside the class " +
           members(graph_.vertex_class(v)) + ", the 2-paths from " + name(v) + " to " + name(w) +
           " have other colors than those from " + name(w) + " to " + name(v);
  }

 private:
  std::string name(int vertex) const { return vertex_label(variables_, vertex); }

  std::string list(const std::vector<int>& vertices, const std::string& separator) const {
    constexpr std::size_t shown = 12;
    std::string text;
    for (std::size_t i = 0; i < std::min(shown, vertices.size()); ++i) {
      text += (i > 0 ? separator : "") + name(vertices[i]);
    }
    if (vertices.size() <= shown) return text;
    return text + separator + "(" + std::to_string(vertices.size() - shown) + " more)";
  }

  std::string members(int vertex_class) const {
    return "{" + list(vertex_class_members(graph_)[vertex_class], ", ") + "}";
  }

  // Finds an edge or loop of the obstacle's color that has no 2-path through the class.
  void find_pathless(int vertex_class, const Adjacency& adjacency, RemovalObstacle& at) const {
    const int color = adjacency.color(at.v, at.w);
    for (int v = 0; v < graph_.size(); ++v) {
      const auto row = adjacency.links(v);
      for (const Adjacency::Link& link : row) {
        const auto on_path = [&](const Adjacency::Link& middle) {
          return graph_.vertex_class(middle.vertex) == vertex_class &&
                 adjacency.color(middle.vertex, link.vertex) >= 0;
        };
        if (link.color != color || std::any_of(row.begin(), row.end(), on_path)) continue;
        at.other_v = v;
        at.other_w = link.vertex;
        return;
      }
    }
  }

  const ColoredGraph& graph_;
  const std::vector<std::string>& variables_;
};

std::string reason_not_cer(const ColoredGraph& graph, const Adjacency& adjacency,
                           GreedyRemoval& stuck, const ReasonWriter& writer) {
  GreedyRemoval simplicial(graph, adjacency, RemovalRule::simplicial);
  if (!simplicial.complete()) {
    // A tied class is to blame, since without ties a decomposable graph always has an order.
    for (int c = 0; c < graph.vertex_class_count(); ++c) {
      if (simplicial.removed(c) || adjacency.color_size(c) == 1) continue;
      if (const auto at = simplicial.obstacle(c)) return writer.not_simplicial(*at);
    }
  }
  // The first remaining class of a perfect order is simplicial, so only its 2-paths can fail.
  for (const int c : simplicial.order()) {
    if (stuck.removed(c)) continue;
    if (const auto at = stuck.obstacle(c)) return writer.irregular(c, *at, adjacency);
  }
  return "the vertex classes have no perfect elimination order";
}

// Two members of one class at which its color matrices fail to commute, or (-1, -1).
std::pair<int, int> noncommuting_pair(const ColoredGraph& graph, const Adjacency& adjacency) {
  std::vector<std::vector<Adjacency::Link>> inner(graph.size());
  for (int v = 0; v < graph.size(); ++v) {
    for (const auto& link : adjacency.links(v)) {
      if (graph.vertex_class(link.vertex) == graph.vertex_class(v)) inner[v].push_back(link);
    }
  }
  std::vector<int> colors;
  std::vector<std::pair<int, int>> forward;
  std::vector<std::pair<int, int>> backward;
  for (int v = 0; v < graph.size(); ++v) {
    colors.clear();
    for (const auto& link : inner[v]) colors.push_back(link.color);
    std::sort(colors.begin(), colors.end());
    // The color matrices are regular and sum to blocks of ones, so up to three always commute.
    if (std::unique(colors.begin(), colors.end()) - colors.begin() <= 3) continue;
    for (const auto& link : inner[v]) {
      if (link.vertex <= v) continue;
      forward.clear();
      backward.clear();
      // A class is a union of cliques, so the two lists name the same vertices.
      for (std::size_t u = 0; u < inner[v].size(); ++u) {
        forward.emplace_back(inner[v][u].color, inner[link.vertex][u].color);
        backward.emplace_back(forward.back().second, forward.back().first);
      }
      std::sort(forward.begin(), forward.end());
      std::sort(backward.begin(), backward.end());
      if (forward != backward) return {v, link.vertex};
    }
  }
  return {-1, -1};
}

}  // namespace

Recognition recognize(const ColoredGraph& graph, const std::vector<std::string>& variables) {
  const Adjacency adjacency(graph);
  const ReasonWriter writer(graph, variables);
  Chordality chordality = test_chordality(adjacency);
  if (!chordality.cycle.empty())
    return {false, false, false, {}, writer.chordless(chordality.cycle)};
  // Without ties, each vertex is the class of the same number.
  if (!graph.has_ties()) return {true, true, true, std::move(chordality.order), {}};

  GreedyRemoval removal(graph, adjacency, RemovalRule::regular);
  if (!removal.complete()) {
    return {true, false, false, {}, reason_not_cer(graph, adjacency, removal, writer)};
  }
  const auto [v, w] = noncommuting_pair(graph, adjacency);
  if (v >= 0) return {true, true, false, removal.order(), writer.not_commuting(v, w)};
  return {true, true, true, removal.order(), {}};
}

bool is_decomposable(const ColoredGraph& graph) {
  return test_chordality(Adjacency(graph)).cycle.empty();
}

}  // namespace cerise
