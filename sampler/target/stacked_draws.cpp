#include "sampler/target/stacked_draws.hpp"

#include <algorithm>
#include <utility>

namespace cerise {

std::vector<double> group_weights(const Sample& sample, std::optional<int> group) {
  std::vector<double> weights;
  weights.reserve(sample.parts().size());
  for (const Sample& part : sample.parts()) {
    const double share = static_cast<double>(part.rows) / static_cast<double>(sample.rows);
    weights.push_back(!group ? share : *group == std::ssize(weights) ? 1.0 : 0.0);
  }
  return weights;
}

Draw merged_groups(const Draw& stacked, const std::vector<double>& weights) {
  const ColoredGraph& graph = stacked.model.graph;
  const auto layout = GroupLayout::of_places(graph.size(), static_cast<int>(weights.size()));
  const int size = layout.variables();
  const auto value = [&](int color) {
    return stacked.values.empty() ? 0.0 : stacked.values[color];
  };
  std::vector<double> values(size);
  for (int v = 0; v < graph.size(); ++v) {
    values[layout.variable_at(v)] += weights[layout.group_at(v)] * value(graph.vertex_class(v));
  }
  std::vector<std::pair<Pair, double>> entries;
  entries.reserve(graph.edge_count());
  for (const auto& [u, v, color] : graph.edges()) {
    const double weight = weights[layout.group_at(u)];
    if (weight == 0.0) continue;
    entries.emplace_back(Pair(layout.variable_at(u), layout.variable_at(v)),
                         weight * value(graph.vertex_class_count() + color));
  }
  std::ranges::sort(entries);
  std::vector<Edge> edges;
  for (const auto& [pair, term] : entries) {
    if (edges.empty() || Pair(edges.back().u, edges.back().v) != pair) {
      edges.push_back({pair.first, pair.second, static_cast<int>(edges.size())});
      values.push_back(0.0);
    }
    values.back() += term;
  }
  if (stacked.values.empty()) values.clear();
  return {stacked.iteration,
          {{ColoredGraph::empty(size).vertex_classes(), std::move(edges)},
           stacked.model.log_marginal_likelihood,
           stacked.model.log_prior},
          std::move(values),
          {},
          {.freedom = stacked.rows.freedom}};
}

// A tie holds its entry in all groups, or in none.
std::vector<Pair> differing_entries(const ColoredGraph& stacked, int groups) {
  const auto layout = GroupLayout::of_places(stacked.size(), groups);
  const int size = layout.variables();
  std::vector<Pair> entries;
  for (int v = 0; v < size; ++v) {
    if (stacked.vertex_class(v) != stacked.vertex_class(layout.place(1, v)))
      entries.emplace_back(v, v);
  }
  std::vector<int> members(stacked.edge_class_count());
  for (const Edge& edge : stacked.edges()) ++members[edge.color];
  for (const auto& [u, v, color] : stacked.edges()) {
    if (members[color] == 1) entries.emplace_back(layout.variable_at(u), layout.variable_at(v));
  }
  std::ranges::sort(entries);
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  return entries;
}

}  // namespace cerise
