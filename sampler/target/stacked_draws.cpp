#include "sampler/target/stacked_draws.hpp"

#include <algorithm>
#include <map>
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

// Two entries are tied when they have the same color in each of the groups.
Draw merged_groups(const Draw& stacked, const std::vector<double>& weights) {
  const ColoredGraph& graph = stacked.model.graph;
  const auto layout = GroupLayout::of_places(graph.size(), static_cast<int>(weights.size()));
  const int size = layout.variables();
  std::vector<double> values;
  std::map<std::vector<int>, int> labels;
  const auto label_of = [&](int first, int second) {
    std::vector<int> colors(weights.size(), -1);
    double value = 0.0;
    for (int group = 0; group < layout.groups(); ++group) {
      const int u = layout.place(group, first);
      const int v = layout.place(group, second);
      const int own = u == v ? graph.vertex_class(u) : graph.edge_class(u, v);
      if (weights[group] == 0.0 || own < 0) continue;
      colors[group] = own + (u == v ? 0 : graph.vertex_class_count());
      if (!stacked.values.empty()) value += weights[group] * stacked.values[colors[group]];
    }
    const auto [found, is_new] =
        labels.try_emplace(std::move(colors), static_cast<int>(values.size()));
    if (is_new) values.push_back(value);
    return found->second;
  };
  std::vector<int> vertices(size);
  for (int v = 0; v < size; ++v) vertices[v] = label_of(v, v);
  std::vector<Pair> pairs;
  for (const auto& [u, v, color] : graph.edges()) {
    if (weights[layout.group_at(u)] == 0.0) continue;
    pairs.emplace_back(layout.variable_at(u), layout.variable_at(v));
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const auto& [u, v] : pairs) edges.push_back({u, v, label_of(u, v)});
  if (stacked.values.empty()) values.clear();
  return {stacked.iteration,
          {{std::move(vertices), std::move(edges)},
           stacked.model.log_marginal_likelihood,
           stacked.model.log_prior},
          std::move(values),
          {},
          {.freedom = stacked.rows.freedom}};
}

std::vector<Pair> differing_entries(const ColoredGraph& stacked, int groups) {
  const auto layout = GroupLayout::of_places(stacked.size(), groups);
  const auto next = [&](int v) {
    return layout.place((layout.group_at(v) + 1) % groups, layout.variable_at(v));
  };
  std::vector<Pair> entries;
  for (int v = 0; v < stacked.size(); ++v) {
    if (stacked.vertex_class(v) != stacked.vertex_class(next(v)))
      entries.emplace_back(layout.variable_at(v), layout.variable_at(v));
  }
  for (const auto& [u, v, color] : stacked.edges()) {
    if (stacked.edge_class(next(u), next(v)) != color)
      entries.emplace_back(layout.variable_at(u), layout.variable_at(v));
  }
  std::ranges::sort(entries);
  entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  return entries;
}

}  // namespace cerise
