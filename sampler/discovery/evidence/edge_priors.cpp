#include "sampler/discovery/evidence/edge_priors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

namespace cerise {
namespace {

constexpr int kLogisticSweeps = 200;
// Of the normal priors on the intercept and on the two slopes.
constexpr std::array<double, 3> kLogisticPrecisions = {0.1, 2.0, 2.0};

using Surroundings = std::pair<int, int>;  // common neighbors, and the larger degree
using Coefficients = std::array<double, 3>;

struct PairsAlike {
  double pairs = 0.0;
  double edges = 0.0;
  double prior = 0.0;
};

Coefficients terms_of(Surroundings around) {
  return {1.0, std::log1p(around.first), std::log1p(around.second)};
}

double logistic_prior(const Coefficients& coefficients, const Coefficients& terms) {
  double log_odds = 0.0;
  for (std::size_t i = 0; i < terms.size(); ++i) log_odds += coefficients[i] * terms[i];
  return std::clamp(1.0 / (1.0 + std::exp(-log_odds)), 1e-9, 0.95);
}

// Newton's method on one coefficient at a time.
void fit_priors(std::map<Surroundings, PairsAlike>& cells) {
  Coefficients coefficients = {};
  for (int sweep = 0; sweep < kLogisticSweeps; ++sweep) {
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      double curvature = kLogisticPrecisions[i], slope = -curvature * coefficients[i];
      for (auto& [around, cell] : cells) {
        const Coefficients terms = terms_of(around);
        cell.prior = logistic_prior(coefficients, terms);
        slope += terms[i] * (cell.edges - cell.pairs * cell.prior);
        curvature += terms[i] * terms[i] * cell.pairs * cell.prior * (1.0 - cell.prior);
      }
      coefficients[i] += std::clamp(slope / curvature, -1.0, 1.0);
      if (i > 0) coefficients[i] = std::max(coefficients[i], 0.0);
    }
  }
}

}  // namespace

Matrix edge_priors_from_graph(const Matrix& edge_probabilities) {
  const int size = edge_probabilities.rows();
  const auto joined = [&](int u, int v) { return edge_probabilities(u, v) > 0.5; };
  std::vector<std::vector<int>> neighbors(size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      if (joined(u, v)) neighbors[u].push_back(v);
    }
  }
  const auto surroundings = [&](int u, int v) {
    const auto common = std::ranges::count_if(neighbors[u], [&](int w) { return joined(v, w); });
    const std::size_t degree = std::max(neighbors[u].size(), neighbors[v].size());
    return Surroundings(static_cast<int>(common),
                        static_cast<int>(degree) - (joined(u, v) ? 1 : 0));
  };
  std::map<Surroundings, PairsAlike> cells;
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u < v; ++u) {
      PairsAlike& cell = cells[surroundings(u, v)];
      ++cell.pairs;
      cell.edges += edge_probabilities(u, v);
    }
  }
  fit_priors(cells);
  Matrix priors(size, size);
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u < v; ++u) priors(u, v) = priors(v, u) = cells[surroundings(u, v)].prior;
  }
  return priors;
}

}  // namespace cerise
