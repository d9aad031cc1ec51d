#include "sampler/target/partial_values.hpp"

#include <cmath>
#include <utility>

#include "core/graph/chordal_cover.hpp"

namespace cerise {

void untie_partial_correlations(ColoredGraph& graph, std::vector<double>& values) {
  std::vector<double> entries(values.begin(), values.begin() + graph.size());
  for (const auto& [u, v, color] : graph.edges()) {
    entries.push_back(values[graph.size() + color] * std::sqrt(values[u]) * std::sqrt(values[v]));
  }
  graph = without_ties(graph);
  values = std::move(entries);
}

void to_partial_values(const ColoredGraph& graph, std::vector<double>& values) {
  for (const auto& [u, v, color] : graph.edges()) {
    values[graph.size() + color] /= std::sqrt(values[u]) * std::sqrt(values[v]);
  }
}

}  // namespace cerise
