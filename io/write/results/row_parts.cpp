#include "io/write/results/row_parts.hpp"

#include <algorithm>
#include <functional>

namespace cerise {

std::vector<RowPart> row_parts(const RunSummary& summary) {
  const RowSummary& findings = summary.of_rows;
  if (!summary.comparison) return {{"", &findings.networks}};
  std::vector<RowPart> parts;
  parts.reserve(findings.of_groups.size());
  for (const RowNetworks& networks : findings.of_groups) {
    parts.push_back({summary.comparison->groups[parts.size()].name, &networks});
  }
  return parts;
}

std::vector<Pair> likely_links(const WeightedNetwork& network, Links links, double least) {
  const Matrix& probability = network.probability;
  std::vector<Pair> pairs;
  for (int u = 0; u < probability.rows(); ++u) {
    for (int v = links == Links::arrows ? 0 : u + 1; v < probability.rows(); ++v) {
      if (probability(u, v) > least) pairs.emplace_back(u, v);
    }
  }
  std::ranges::stable_sort(pairs, std::greater(),
                           [&](const Pair& pair) { return probability(pair.first, pair.second); });
  return pairs;
}

}  // namespace cerise
