#include "sampler/general/state/stand_in.hpp"

#include <cmath>
#include <numbers>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// A color of m entries has the shape of one entry with this delta.
double pooled_delta(double delta, int members) { return members * (delta - 2.0) + 2.0; }

}  // namespace

bool is_zero_off_diagonal(const Scale& scale) {
  for (int u = 0; u < scale.size() && !scale.is_diagonal(); ++u) {
    for (int v = 0; v < u; ++v) {
      if (scale(u, v) != 0.0) return false;
    }
  }
  return true;
}

double vertex_color_term(double delta, int members, double mean_scale) {
  const double shape = 0.5 * pooled_delta(delta, members);
  return log_gamma(shape) - shape * std::log(0.5 * members * mean_scale);
}

// The constant of a clique of c + 2 variables, less that of as many lone ones, split evenly among
// its edges.
std::vector<double> edge_color_terms(double delta, int members, int size) {
  const double pooled = pooled_delta(delta, members);
  const double log_unit = 0.5 * std::log(4.0 * std::numbers::pi);
  std::vector<double> terms(size + 1);
  double clique = 0.0;
  for (int c = 0; c <= size; ++c) {
    clique += (c + 1) * log_unit + log_gamma(0.5 * (pooled + c + 1)) - log_gamma(0.5 * pooled);
    terms[c] = (clique / (0.5 * (c + 2) * (c + 1)) - std::log(members)) / members;
  }
  return terms;
}

// In a clique of c + 2 variables, a partial correlation r has the density (1 - r^2)^((delta + c -
// 2) / 2), up to a constant. The tie is weighed as if its edges were independent.
std::vector<double> partial_color_terms(double delta, int members, int size) {
  const auto log_integral = [](double of_delta) {
    return 0.5 * std::log(std::numbers::pi) + log_gamma(0.5 * of_delta) -
           log_gamma(0.5 * (of_delta + 1));
  };
  std::vector<double> terms = edge_color_terms(delta, 1, size);
  for (int c = 0; c <= size; ++c) {
    terms[c] += log_integral(pooled_delta(delta + c, members)) / members - log_integral(delta + c);
  }
  return terms;
}

double lone_ends_term(double delta, int members, int ends) {
  const double shape = 0.5 * pooled_delta(delta, members);
  return log_gamma(shape + 0.5 * ends) - log_gamma(shape) - 0.5 * ends * std::log(members);
}

double log_stand_in(const ColoredGraph& graph, const Wishart& prior) {
  const int size = graph.size();
  std::vector<int> members(graph.vertex_class_count());
  std::vector<double> scales(graph.vertex_class_count());
  for (int v = 0; v < size; ++v) {
    ++members[graph.vertex_class(v)];
    scales[graph.vertex_class(v)] += prior.scale(v, v);
  }
  double sum = 0.0;
  for (int k = 0; k < graph.vertex_class_count(); ++k) {
    scales[k] /= members[k];
    sum += vertex_color_term(prior.delta, members[k], scales[k]);
  }
  std::vector<int> edges(graph.edge_class_count());
  for (const Edge& edge : graph.edges()) ++edges[edge.color];
  for (const auto& [u, v, color] : graph.edges()) {
    int common = 0;
    for (int w = 0; w < size; ++w) {
      common += graph.edge_class(u, w) >= 0 && graph.edge_class(v, w) >= 0 ? 1 : 0;
    }
    const double log_scales =
        std::log(scales[graph.vertex_class(u)]) + std::log(scales[graph.vertex_class(v)]);
    sum += edge_color_terms(prior.delta, edges[color], common)[common] -
           0.5 * log_scales / edges[color];
  }
  return sum;
}

}  // namespace cerise
