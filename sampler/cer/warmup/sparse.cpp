// Finds a graph without ties: the better of two greedy starts, then annealing.
#include <algorithm>
#include <set>

#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// As in Chow and Liu's forest, the pairs that gain most on their own come first.
std::vector<Pair> correlated_pairs(const Candidates& candidates) {
  TermCalculator calculator(candidates.model());
  std::set<std::pair<double, Pair>> ranked;
  for (int u = 0; u < candidates.size(); ++u) {
    for (const int v : candidates.partners(u)) {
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

std::vector<Pair> suspected_pairs(const Candidates& candidates, double least_gain) {
  std::vector<Pair> pairs;
  for (const Suspect& suspect : candidates.suspects()) {
    if (suspect.gain > least_gain) pairs.push_back(suspect.pair);
  }
  return pairs;
}

}  // namespace

void search_sparse(SearchState& search, std::uint64_t proposals) {
  const std::vector<Pair> correlated = correlated_pairs(search.candidates());
  search.add_edges(correlated, 0.0);
  search.attempt([&] {
    search.restart();
    search.add_edges(suspected_pairs(search.candidates(), 0.0), impossible);
    search.add_edges(suspected_pairs(search.candidates(), impossible), 0.0);
    search.add_edges(correlated, 0.0);
  });
  search.attempt([&] { search.anneal(proposals, 1.5, SearchState::Moves::untied); });
}

}  // namespace cerise
