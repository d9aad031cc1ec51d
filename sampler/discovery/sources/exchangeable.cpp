#include "sampler/discovery/sources/exchangeable.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "sampler/discovery/evidence/odds.hpp"

namespace cerise {
namespace {

constexpr std::size_t kWeighedMerges = 24;
// Pruning weighs about one candidate for each variable.
constexpr int kMostVariablesToPrune = 200;

// The evidence for swapping two variables and moving no other.
double swap_evidence(const MatchTable& table, int u, int v) {
  double sum = table.of_variables(u, v) + std::max(table.of_joining(u, v), 0.0F);
  for (int w = 0; w < table.size(); ++w) {
    if (w != u && w != v) sum += table.of_kinds(table.kinds_at(u)[w], table.kinds_at(v)[w]);
  }
  return sum;
}

// Only variables at most two edges apart, the best first.
std::vector<std::tuple<double, int, int>> ranked_swaps(const MatchTable& table, const Poll& poll) {
  std::vector<std::tuple<double, int, int>> ranked;
  for (int u = 0; u < table.size(); ++u) {
    poll();
    std::set<int> near;
    for (const int w : table.neighbors(u)) {
      near.insert(w);
      near.insert(table.neighbors(w).begin(), table.neighbors(w).end());
    }
    for (const int v : near) {
      if (v != u) ranked.emplace_back(-swap_evidence(table, u, v), u, v);
    }
  }
  std::ranges::sort(ranked);
  return ranked;
}

VariableSets without_single_members(VariableSets sets) {
  std::erase_if(sets, [](const std::vector<int>& set) { return set.size() < 2; });
  for (std::vector<int>& set : sets) std::ranges::sort(set);
  std::ranges::sort(sets);
  return sets;
}

// The sets after each merge. Two merge where swaps between them have evidence on average.
std::vector<VariableSets> merged_sets(const MatchTable& table, const Poll& poll) {
  VariableSets sets(table.size());
  std::vector<int> set_of(table.size());
  for (int v = 0; v < table.size(); ++v) sets[set_of[v] = v] = {v};
  std::vector<VariableSets> stages;
  for (const auto& [against, u, v] : ranked_swaps(table, poll)) {
    if (against > 0.0 && !stages.empty()) break;
    if (set_of[u] == set_of[v] || !table.entries().may_match(u, v)) continue;
    poll();
    double sum = 0.0;
    for (const int x : sets[set_of[u]]) {
      for (const int y : sets[set_of[v]]) sum += swap_evidence(table, x, y);
    }
    if (sum <= 0.0 && !stages.empty()) continue;
    for (const int y : std::exchange(sets[set_of[v]], {})) sets[set_of[y] = set_of[u]].push_back(y);
    stages.push_back(without_single_members(sets));
  }
  return stages;
}

}  // namespace

std::vector<Candidate> exchangeable_candidates(const MatchTable& table, const Poll& poll) {
  const auto weighed = [&](const VariableSets& sets, bool alike) {
    return weighed_candidate(exchangeable_candidate(sets, table.size(), alike), table.entries(),
                             poll);
  };
  VariableSets best;
  double best_odds = 0.0;
  const auto consider = [&](const VariableSets& sets) {
    if (sets.empty()) return;
    const double odds = weighed(sets, false).symmetry.log_odds;
    if (!best.empty() && odds <= best_odds) return;
    best = sets;
    best_odds = odds;
  };
  const std::vector<VariableSets> stages = merged_sets(table, poll);
  if (stages.empty()) return {};
  const std::size_t stride = 1 + stages.size() / kWeighedMerges;
  for (std::size_t i = (stages.size() - 1) % stride; i < stages.size(); i += stride) {
    consider(stages[i]);
  }
  consider(stages.front());

  for (int v = 0; v < table.size() && table.size() <= kMostVariablesToPrune; ++v) {
    VariableSets fewer = best;
    const auto own = std::ranges::find_if(
        fewer, [&](const auto& set) { return std::ranges::count(set, v) > 0; });
    if (own == fewer.end()) continue;
    const bool leads = own->front() == v;
    std::erase(*own, v);
    consider(without_single_members(fewer));
    own->clear();
    if (leads) consider(without_single_members(fewer));
  }
  return {weighed(best, false), weighed(best, true)};
}

}  // namespace cerise
