#include "sampler/target/pair_kinds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

// Under ties, the prior of the general space depends a little on how D varies within an orbit.
// Entries that are alike to within this step of the logarithm count as equal.
constexpr double scale_step = 0.5;

using KindKey = std::array<int, 3>;

int number_of_kind(std::map<KindKey, int>& numbers, const KindKey& key) {
  return numbers.try_emplace(key, static_cast<int>(numbers.size())).first->second;
}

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

// Cycles of one permutation that have the same length can be exchanged, and turned separately.
std::vector<int> kinds_by_symmetry(const Target& target, const SymmetryOrbits& orbits,
                                   bool cyclic) {
  const Scale& scale = target.model().prior().scale;
  std::map<KindKey, int> numbers;
  std::vector<int> kinds(target.size());
  for (int v = 0; v < target.size(); ++v) {
    KindKey key{-1, 0, 0};
    if (orbits.moves(v)) {
      const Orbit& orbit = orbits[orbits.of(v, v)];
      double mean = 0.0;
      for (const auto& [w, same] : orbit.entries) mean += scale(w, w) / orbit.size();
      key = {cyclic ? orbit.size() : orbits.of(v, v),
             static_cast<int>(std::lround(std::log(scale(v, v) / mean) / scale_step)), 0};
    }
    kinds[v] = number_of_kind(numbers, key);
  }
  return kinds;
}

// 0 unless they lie on one cycle.
int distance_on_cycle(const Permutation& turn, int u, int v) {
  int steps = 0;
  int length = 1;
  for (int w = turn(u); w != u; w = turn(w), ++length) steps = w == v ? length : steps;
  return std::min(steps, length - steps);
}

}  // namespace

PairKinds::PairKinds(const Target& target)
    : variables_(target.size()),
      variable_counts_(target.size()),
      pairs_(variables_.size() * variables_.size()) {
  const int size = target.size();
  const std::vector<Permutation>& symmetry = target.settings().symmetry;
  const SymmetryOrbits orbits(size, target.settings().tying_symmetry());
  const bool cyclic = symmetry.size() == 1;
  const std::vector<int> kinds = kinds_by_constraints(target);
  std::iota(variables_.begin(), variables_.end(), 0);
  if (target.prior_traits().exchangeable && orbits.empty()) {
    variables_ = kinds;
  } else if (target.prior_traits().exchangeable && std::ranges::max(kinds) == 0) {
    variables_ = kinds_by_symmetry(target, orbits, cyclic);
  }
  std::map<KindKey, int> numbers;
  for (int u = 0; u < size; ++u) {
    ++variable_counts_[variables_[u]];
    for (int v = u; v < size; ++v) {
      const int relation = u == v           ? -2
                           : orbits.empty() ? 0
                           : cyclic         ? distance_on_cycle(symmetry[0], u, v)
                                            : orbits.of(u, v);
      const auto [low, high] = std::minmax(variables_[u], variables_[v]);
      const int kind = number_of_kind(numbers, {low, high, relation});
      pairs_[u * variables_.size() + v] = pairs_[v * variables_.size() + u] = kind;
      pair_counts_.resize(numbers.size());
      ++pair_counts_[kind];
    }
  }
}

}  // namespace cerise
