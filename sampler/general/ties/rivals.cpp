#include "sampler/general/ties/rivals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "sampler/general/columns/pair_sweep.hpp"

namespace cerise {
namespace {

constexpr std::size_t most_correlates = 12;
// The sizes of the two sets.
constexpr std::array<std::array<int, 2>, 4> rival_shapes{{{4, 1}, {6, 1}, {2, 2}, {3, 2}}};
// A set is left smaller when so many picks for each place have not filled it.
constexpr int picks_for_a_place = 3;

}  // namespace

// A correlate's weight is the standard deviation of what it shares with the variable, over that of
// the rest.
Rivals::Rivals(const Statistics& statistics, int size) : correlates_(size), weights_(size) {
  const PaddedMatrix& scatter = statistics.scatter;
  std::vector<std::pair<double, int>> closest;
  for (int u = 0; u < size; ++u) {
    closest.clear();
    for (int v = 0; v < size; ++v) {
      if (v == u || scatter[u][v] == 0.0) continue;
      closest.emplace_back(scatter[u][v] / scatter[u][u] * scatter[u][v] / scatter[v][v], v);
    }
    const auto end = closest.begin() + std::min(closest.size(), most_correlates);
    std::ranges::partial_sort(closest, end, std::greater());
    closest.erase(end, closest.end());
    if (!closest.empty() && closest[0].first >= least_squared_correlation_of_pair)
      anchors_.push_back(u);
    double total = 0.0;
    for (const auto& [square, v] : closest) {
      correlates_[u].push_back(v);
      total += weights_[u].emplace_back(std::sqrt(square / std::max(1.0 - square, 1e-12)));
    }
    for (double& weight : weights_[u]) weight /= total;
  }
}

int Rivals::correlate_of(int v, Random& random) const {
  return correlates_[v].empty() ? v : correlates_[v][random.weighted(weights_[v], 1.0)];
}

void Rivals::draw(Random& random, std::vector<Pair>& pairs) const {
  const int anchor = random.among(anchors_);
  const int other = random.chance(0.5) ? correlate_of(anchor, random)
                                       : random.index(static_cast<int>(correlates_.size()));
  std::array<std::vector<int>, 2> sets{{{anchor}, {other}}};
  const std::array<int, 2>& shape = rival_shapes[random.index(rival_shapes.size())];
  for (int side = 0; side < 2; ++side) {
    std::vector<int>& set = sets[side];
    for (int pick = 0; pick < picks_for_a_place * shape[side] && std::ssize(set) < shape[side];
         ++pick) {
      const int v = correlate_of(set[0], random);
      if (std::ranges::count(set, v) == 0) set.push_back(v);
    }
  }
  pairs.clear();
  for (const int u : sets[0]) {
    for (const int v : sets[1]) {
      if (u != v) pairs.emplace_back(std::minmax(u, v));
    }
  }
}

}  // namespace cerise
