#include "sampler/discovery/evidence/surroundings.hpp"

#include <algorithm>

namespace cerise {
namespace {

// Less likely edges add too little to an echo to be worth the time.
constexpr double kLeastEchoProbability = 0.05;

std::vector<std::vector<int>> neighbors_above(const Matrix& probabilities, double least) {
  std::vector<std::vector<int>> neighbors(probabilities.rows());
  for (int u = 0; u < probabilities.rows(); ++u) {
    for (int v = 0; v < probabilities.rows(); ++v) {
      if (probabilities(u, v) > least) neighbors[u].push_back(v);
    }
  }
  return neighbors;
}

}  // namespace

std::vector<Surroundings> surroundings_of_pairs(const Matrix& edge_probabilities,
                                                const Matrix& entries, const Poll& poll) {
  const auto neighbors = neighbors_above(edge_probabilities, 0.5);
  const auto possible = neighbors_above(edge_probabilities, kLeastEchoProbability);
  const auto expected = [&](int u, int v) { return edge_probabilities(u, v) * entries(u, v); };
  std::vector<Surroundings> all;
  for (int v = 0; v < entries.rows(); ++v) {
    poll();
    std::vector<int> two_steps(entries.rows());
    std::vector<double> echoes(entries.rows());
    for (const int w : neighbors[v]) {
      for (const int u : neighbors[w]) two_steps[u] += u != v ? 1 : 0;
    }
    for (const int w : possible[v]) {
      for (const int u : possible[w]) echoes[u] += expected(v, w) * expected(w, u);
    }
    for (int u = 0; u < v; ++u) {
      const int joined = edge_probabilities(u, v) > 0.5 ? 1 : 0;
      int squares = 0;
      for (const int w : neighbors[u]) squares += w != v ? two_steps[w] - joined : 0;
      const auto degree = static_cast<int>(std::max(neighbors[u].size(), neighbors[v].size()));
      all.push_back({two_steps[u], squares, degree - joined, echoes[u]});
    }
  }
  return all;
}

}  // namespace cerise
