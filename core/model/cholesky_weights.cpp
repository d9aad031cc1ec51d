#include "core/model/cholesky_weights.hpp"

#include <algorithm>
#include <boost/random/chi_squared_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <set>

#include "core/numeric/logarithms.hpp"

namespace cerise {

// Eliminates a vertex of least degree each time, which keeps the chords few.
CholeskyWeights::CholeskyWeights(const ColoredGraph& graph, const Wishart& law)
    : delta_(law.delta), products_(graph.size(), graph.size()) {
  std::map<int, std::set<int>> left;
  for (int v = 0; v < graph.size(); ++v) left[v];
  for (const Edge& edge : graph.edges()) {
    left[edge.u].insert(edge.v);
    left[edge.v].insert(edge.u);
  }
  for (const auto& [v, neighbors] : left) {
    log_bound_ -=
        0.5 * (delta_ + static_cast<double>(neighbors.size())) * std::log(law.scale(v, v));
  }
  while (!left.empty()) {
    const auto fewer = [](const auto& a, const auto& b) {
      return a.second.size() < b.second.size();
    };
    const auto next = left.extract(std::min_element(left.begin(), left.end(), fewer));
    const std::set<int>& later = next.mapped();
    Row& row = rows_.emplace_back();
    row.vertex = next.key();
    for (const int u : later) {
      (graph.edge_class(u, row.vertex) >= 0 ? row.neighbors : row.chords).push_back(u);
      left[u].insert(later.begin(), later.end());
      left[u].erase(u);
      left[u].erase(row.vertex);
    }
    const auto free = static_cast<double>(row.neighbors.size());
    // The trace inner product adds a factor of sqrt(2) for each edge.
    log_bound_ += 0.5 * (delta_ + free) * std::numbers::ln2 + log_gamma(0.5 * (delta_ + free)) +
                  0.5 * free * std::log(4.0 * std::numbers::pi);
    operations_ += 100.0 + 20.0 * free + std::pow(later.size(), 2);
  }
}

double CholeskyWeights::draw(DrawEngine& engine) {
  double squares = 0.0;
  std::vector<std::pair<int, double>> entries;
  for (const auto& [v, neighbors, chords] : rows_) {
    const double pivot = std::sqrt(boost::random::chi_squared_distribution<double>(
        delta_ + static_cast<double>(neighbors.size()))(engine));
    entries.clear();
    for (const int u : neighbors)
      entries.emplace_back(u, boost::random::normal_distribution<double>()(engine));
    for (const int u : chords) {
      entries.emplace_back(u, -products_(u, v) / pivot);
      squares += entries.back().second * entries.back().second;
    }
    for (const auto& [u, value] : entries) {
      products_(u, v) = products_(v, u) = 0.0;  // for the next draw
      for (const auto& [w, other] : entries) products_(u, w) += value * other;
    }
  }
  return std::isfinite(squares) ? log_bound_ - 0.5 * squares
                                : -std::numeric_limits<double>::infinity();
}

}  // namespace cerise
