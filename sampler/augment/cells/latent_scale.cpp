#include "sampler/augment/cells/latent_scale.hpp"

#include <cmath>

#include "cerise/error.hpp"
#include "sampler/augment/cells/completion.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// The ends of the first edge of each class, as variables.
template <class Visit>
void for_edge_classes(const ColoredGraph& graph, const GroupLayout& layout, Visit visit) {
  int next = 0;
  for (const auto& [u, v, color] : graph.edges()) {
    if (color == next) visit(layout.variable_at(u), layout.variable_at(v), next++);
  }
}

}  // namespace

void rescale_precision(const ColoredGraph& graph, const Model& model,
                       const std::vector<int>& variables, const std::vector<double>& factors,
                       std::vector<double>& values) {
  std::vector<double> by_variable(model.layout().variables(), 1.0);
  for (std::size_t k = 0; k < variables.size(); ++k) {
    by_variable[variables[k]] = factors[k];
    values[graph.vertex_class(variables[k])] *= factors[k] * factors[k];
  }
  for_edge_classes(graph, model.layout(), [&](int u, int v, int color) {
    values[graph.vertex_class_count() + color] *= by_variable[u] * by_variable[v];
  });
}

// The factor c gains c^(delta - 2) from each determinant, c^(2 + colors of its edges) from the
// Jacobian of K and 1 / c from the group's measure. The likelihood cancels the Jacobian of the
// latent values.
std::vector<double> draw_scale_factors(const Point& point, const Model& model,
                                       const std::vector<int>& variables, Random& random) {
  std::vector<int> colors(model.layout().variables());
  for_edge_classes(point.graph, model.layout(), [&](int u, int v, int /*color*/) {
    ++colors[u];
    ++colors[v];
  });
  const Wishart& prior = model.prior();
  const double delta = prior.delta + (model.layout().groups() - 1) * (prior.delta - 2.0);
  std::vector<double> factors;
  factors.reserve(variables.size());
  for (const int v : variables) {
    const double diagonal = 2.0 * standard_gamma(0.5 * (delta + colors[v]), random) /
                            (model.layout().groups() * prior.scale(v, v));
    factors.push_back(std::sqrt(diagonal / point.values[point.graph.vertex_class(v)]));
  }
  return factors;
}

std::vector<double> latent_deviations(const ColoredGraph& graph, const Model& model,
                                      const std::vector<double>& values,
                                      const std::vector<int>& variables) {
  const int size = model.layout().variables();
  PaddedMatrix factor;
  PaddedMatrix covariance(size, size);
  PaddedMatrix work(size, size);
  std::vector<double> deviations(variables.size());
  for (int group = 0; group < model.layout().groups(); ++group) {
    write_precision(graph, values, factor, group, model.layout().groups());
    if (!factor_upper(factor, size)) throw NumericalError("a draw of K is not positive definite");
    invert_from(factor, size, covariance, work);
    const double share = model.group_freedom(group) / model.degrees_of_freedom();
    for (std::size_t k = 0; k < variables.size(); ++k) {
      deviations[k] += share * covariance[variables[k]][variables[k]];
    }
  }
  for (double& deviation : deviations) deviation = std::sqrt(deviation);
  return deviations;
}

}  // namespace cerise
