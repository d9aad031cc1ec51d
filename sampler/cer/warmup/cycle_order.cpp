#include "sampler/cer/warmup/cycle_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cerise {
namespace {

// Correlations less their mean, in units of their noise where a common factor makes that mean.
Matrix standardized_correlations(const std::vector<int>& cycle, const Candidates& candidates) {
  const auto n = static_cast<int>(cycle.size());
  double mean = 0.0;
  for (const int u : cycle) {
    for (const int v : cycle) mean += u == v ? 0.0 : candidates.correlation(u, v) / (n * (n - 1));
  }
  Matrix scores(n, n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      scores(i, j) = (candidates.correlation(cycle[i], cycle[j]) - mean) *
                     std::sqrt(candidates.rows()) / (1.0 - mean);
    }
  }
  return scores;
}

// Half the sum of squares between the distances: about a log likelihood.
double between_distances(const std::vector<double>& sums, int n) {
  double total = 0.0;
  for (int distance = 1; 2 * distance <= n; ++distance) {
    total += sums[distance] * sums[distance] / (2 * distance == n ? n : 2 * n);
  }
  return total;
}

}  // namespace

void anneal_cycle(std::vector<int>& cycle, const Candidates& candidates, Random& random,
                  double temperature, std::uint64_t steps) {
  const auto n = static_cast<int>(cycle.size());
  const Matrix scores = standardized_correlations(cycle, candidates);
  const auto distance = [n](int i, int j) {
    return std::min(std::abs(i - j), n - std::abs(i - j));
  };
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> sums(n / 2 + 1, 0.0);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) sums[distance(i, j)] += scores(i, j);
  }

  double value = between_distances(sums, n);
  double best_value = value;
  std::vector<int> best = order;
  std::vector<double> proposed;
  for (std::uint64_t left = steps; left > 0; --left) {
    const int i = random.index(n);
    const int j = (i + 1 + random.index(n - 1)) % n;
    proposed = sums;
    for (int k = 0; k < n; ++k) {
      if (k == i || k == j) continue;
      const double change = scores(order[j], order[k]) - scores(order[i], order[k]);
      proposed[distance(i, k)] += change;
      proposed[distance(j, k)] -= change;
    }
    const double next = between_distances(proposed, n);
    const double noise =
        temperature * (0.4 + 0.6 * static_cast<double>(left) / static_cast<double>(steps));
    if (next - value <= noise * std::log(random.uniform())) continue;
    std::swap(order[i], order[j]);
    sums.swap(proposed);
    value = next;
    if (value > best_value) std::tie(best_value, best) = std::pair(value, order);
  }
  for (int& position : best) position = cycle[position];
  cycle = best;
}

}  // namespace cerise
