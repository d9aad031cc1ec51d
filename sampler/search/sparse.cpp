// Finds a graph without ties: the better of two greedy starts, then annealing.
#include <algorithm>
#include <set>

#include "sampler/search/search.hpp"

namespace cerise {
namespace {

// As in Chow and Liu's forest, the pairs that gain most on their own come first.
std::vector<Pair> correlated_pairs(const Guide& guide) {
  TermCalculator calculator(guide.model());
  std::set<std::pair<double, Pair>> ranked;
  for (int u = 0; u < guide.size(); ++u) {
    for (const int v : guide.candidates(u)) {
      const auto [x, y] = std::minmax(u, v);
      const double gain = calculator.edge_gain(x, y, {});
      if (gain > 0.0) ranked.emplace(-gain, Pair(x, y));
    }
  }
  std::vector<Pair> pairs;
  pairs.reserve(ranked.size());
  for (const auto& [loss, pair] : ranked) pairs.push_back(pair);
  return pairs;
}

std::vector<Pair> suspected_pairs(const Guide& guide, double least_gain) {
  std::vector<Pair> pairs;
  for (const Suspect& suspect : guide.suspects()) {
    if (suspect.gain > least_gain) pairs.push_back(suspect.pair);
  }
  return pairs;
}

}  // namespace

void search_sparse(Workbench& bench, std::uint64_t proposals) {
  const std::vector<Pair> correlated = correlated_pairs(bench.guide());
  bench.add_edges(correlated, 0.0);
  bench.attempt([&] {
    bench.restart();
    bench.add_edges(suspected_pairs(bench.guide(), 0.0), impossible);
    bench.add_edges(suspected_pairs(bench.guide(), impossible), 0.0);
    bench.add_edges(correlated, 0.0);
  });
  bench.attempt([&] { bench.anneal(proposals, 1.5, Workbench::Moves::untied); });
}

}  // namespace cerise
