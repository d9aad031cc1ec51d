#include "sampler/cer/enumeration.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/cer/state/state.hpp"

namespace cerise {
namespace {

template <typename LogWeight>
double log_total_weight(const std::vector<ScoredGraph>& models, LogWeight log_weight) {
  double largest = impossible;
  for (const ScoredGraph& model : models) largest = std::max(largest, log_weight(model));
  double sum = 0.0;
  for (const ScoredGraph& model : models) sum += std::exp(log_weight(model) - largest);
  return largest + std::log(sum);
}

std::vector<ScoredGraph> score_all_graphs(const Target& target) {
  ClassScorer scorer(target.model());
  State state(target, scorer);
  std::vector<ScoredGraph> models;
  for (ColoredGraph& graph : all_graphs(target.size(), target.settings().space)) {
    stop_point();
    if (target.constraints().violation(graph, target.model().variables())) continue;
    if (state.load(graph) != Weighing::enough) {
      throw NumericalError(
          "some graphs cannot be scored reliably, so there is no exact posterior; standardize the "
          "data, remove collinear columns or use a larger scale");
    }
    if (state.score().log_prior == impossible) continue;
    models.push_back({std::move(graph), state.score().log_likelihood, state.score().log_prior});
  }
  if (models.empty()) throw InputError("no graph obeys all the constraints; drop some of them");
  return models;
}

}  // namespace

ExactPosterior enumerate_posterior(const Target& target) {
  const int size = target.size();
  ExactPosterior exact{score_all_graphs(target), {}, Matrix(size, size), Matrix::identity(size)};
  std::stable_sort(exact.models.begin(), exact.models.end(), [](const auto& x, const auto& y) {
    return x.log_posterior() > y.log_posterior();
  });
  const double log_total = log_total_weight(
      exact.models, [](const ScoredGraph& model) { return model.log_posterior(); });
  exact.log_evidence =
      log_total - log_total_weight(exact.models, [](const auto& model) { return model.log_prior; });

  const auto add = [](Matrix& matrix, int u, int v, double probability) {
    matrix(v, u) = matrix(u, v) = std::min(1.0, matrix(u, v) + probability);
  };
  for (const ScoredGraph& model : exact.models) {
    const double probability = std::exp(model.log_posterior() - log_total);
    exact.probabilities.push_back(probability);
    for (const Edge& edge : model.graph.edges())
      add(exact.edge_probability, edge.u, edge.v, probability);
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < u; ++v) {
        if (model.graph.vertex_class(u) != model.graph.vertex_class(v)) continue;
        add(exact.same_class_probability, u, v, probability);
      }
    }
  }
  return exact;
}

}  // namespace cerise
