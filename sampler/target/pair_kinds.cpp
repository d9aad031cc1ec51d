#include "sampler/target/pair_kinds.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace cerise {
namespace {

bool may_exchange(const Constraints& rules, int size, int u, int v) {
  for (int w = 0; w < size; ++w) {
    if (w == u || w == v) continue;
    if (rules.requires_edge(u, w) != rules.requires_edge(v, w) ||
        rules.forbids_edge(u, w) != rules.forbids_edge(v, w) ||
        rules.edge_log_odds(u, w) != rules.edge_log_odds(v, w)) {
      return false;
    }
  }
  return rules.group(u) == rules.group(v);
}

std::vector<int> kinds_by_constraints(const Target& target) {
  std::vector<int> kinds(target.size());
  std::vector<int> firsts;
  for (int v = 0; v < target.size(); ++v) {
    const auto found = std::ranges::find_if(
        firsts, [&](int u) { return may_exchange(target.constraints(), target.size(), u, v); });
    kinds[v] = static_cast<int>(found - firsts.begin());
    if (found == firsts.end()) firsts.push_back(v);
  }
  return kinds;
}

}  // namespace

PairKinds::PairKinds(const Target& target)
    : variables_(target.size()),
      variable_counts_(target.size()),
      pairs_(variables_.size() * variables_.size()) {
  const int size = target.size();
  std::iota(variables_.begin(), variables_.end(), 0);
  if (target.prior_traits().exchangeable) variables_ = kinds_by_constraints(target);
  std::map<std::array<int, 3>, int> numbers;
  for (int u = 0; u < size; ++u) {
    ++variable_counts_[variables_[u]];
    for (int v = u; v < size; ++v) {
      const auto [low, high] = std::minmax(variables_[u], variables_[v]);
      const int fresh = static_cast<int>(numbers.size());
      const int kind = numbers.try_emplace({low, high, u == v ? 1 : 0}, fresh).first->second;
      pairs_[u * variables_.size() + v] = pairs_[v * variables_.size() + u] = kind;
      pair_counts_.resize(numbers.size());
      ++pair_counts_[kind];
    }
  }
}

}  // namespace cerise
