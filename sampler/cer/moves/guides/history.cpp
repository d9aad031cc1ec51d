#include "sampler/cer/moves/guides/history.hpp"

#include <algorithm>

namespace cerise {
namespace {

// Larger classes have too many pairs to list. Of long lists, the latest entries stay.
constexpr std::size_t largest_noted_class = 4;
constexpr std::size_t noted_pairs_a_variable = 60;

void add_missing_edges(const ColoredGraph& from, const ColoredGraph& in, std::vector<Pair>& list) {
  for (const Edge& edge : from.edges()) {
    if (in.edge_class(edge.u, edge.v) < 0) list.emplace_back(edge.u, edge.v);
  }
}

void add_uneven_edges(const ColoredGraph& graph, const std::vector<std::vector<int>>& classes,
                      std::vector<Pair>& list) {
  std::vector<std::size_t> sizes(graph.edge_class_count());
  for (const Edge& edge : graph.edges()) ++sizes[edge.color];
  for (const auto& [u, v, color] : graph.edges()) {
    const std::size_t near = classes[graph.vertex_class(u)].size();
    const std::size_t pairs = graph.vertex_class(u) == graph.vertex_class(v)
                                  ? near * (near - 1) / 2
                                  : near * classes[graph.vertex_class(v)].size();
    if (sizes[color] != pairs && sizes[color] <= largest_noted_class) list.emplace_back(u, v);
  }
}

}  // namespace

void History::observe(const ColoredGraph& before, const ColoredGraph& after) {
  add_missing_edges(before, after, edges);
  add_missing_edges(after, before, edges);

  std::vector<std::vector<int>> classes(after.vertex_class_count());
  for (int v = 0; v < after.size(); ++v) classes[after.vertex_class(v)].push_back(v);
  for (const std::vector<int>& members : classes) {
    for (std::size_t j = 1; j < members.size() && members.size() <= largest_noted_class; ++j) {
      for (std::size_t i = 0; i < j; ++i) ties.emplace_back(members[i], members[j]);
    }
  }

  add_uneven_edges(after, classes, uneven);
  const auto most = static_cast<std::ptrdiff_t>(noted_pairs_a_variable * after.size());
  for (std::vector<Pair>* list : {&edges, &ties, &uneven}) {
    if (std::ssize(*list) > most) list->erase(list->begin(), list->end() - most);
  }
}

}  // namespace cerise
