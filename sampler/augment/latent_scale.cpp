#include "sampler/augment/latent_scale.hpp"

#include <cmath>

#include "cerise/error.hpp"
#include "sampler/augment/completion.hpp"
#include "sampler/general/variates.hpp"

namespace cerise {

void rescale_precision(const ColoredGraph& graph, const std::vector<int>& variables,
                       const std::vector<double>& factors, std::vector<double>& values) {
  std::vector<double> by_variable(graph.size(), 1.0);
  for (std::size_t k = 0; k < variables.size(); ++k) {
    by_variable[variables[k]] = factors[k];
    values[graph.vertex_class(variables[k])] *= factors[k] * factors[k];
  }
  for (const auto& [u, v, color] : graph.edges()) {
    values[graph.vertex_class_count() + color] *= by_variable[u] * by_variable[v];
  }
}

// The factor c gains c^(delta - 2) from the determinant, c^(2 + degree) from the Jacobian of K and
// 1 / c from the group's measure. The likelihood cancels the Jacobian of the latent values.
std::vector<double> draw_scale_factors(const Point& point, const std::vector<int>& variables,
                                       const Wishart& prior, Random& random) {
  std::vector<int> degrees(point.graph.size());
  for (const Edge& edge : point.graph.edges()) {
    ++degrees[edge.u];
    ++degrees[edge.v];
  }
  std::vector<double> factors;
  factors.reserve(variables.size());
  for (const int v : variables) {
    const double diagonal =
        2.0 * standard_gamma(0.5 * (prior.delta + degrees[v]), random) / prior.scale(v, v);
    factors.push_back(std::sqrt(diagonal / point.values[point.graph.vertex_class(v)]));
  }
  return factors;
}

std::vector<double> latent_deviations(const ColoredGraph& graph, const std::vector<double>& values,
                                      const std::vector<int>& variables) {
  const int size = graph.size();
  Rows factor;
  write_precision(graph, values, factor);
  if (!factor_upper(factor, size)) throw NumericalError("a draw of K is not positive definite");
  Rows covariance(size, size);
  Rows work(size, size);
  invert_from(factor, size, covariance, work);
  std::vector<double> deviations;
  deviations.reserve(variables.size());
  for (const int v : variables) deviations.push_back(std::sqrt(covariance[v][v]));
  return deviations;
}

}  // namespace cerise
