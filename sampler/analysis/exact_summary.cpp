#include "sampler/analysis/exact_summary.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/stop/stop_point.hpp"
#include "sampler/analysis/counting/tie_frequencies.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

EdgeTies exact_edge_ties(const ExactPosterior& posterior) {
  std::map<std::pair<Pair, Pair>, double> sums;
  for (std::size_t m = 0; m < posterior.models.size(); ++m) {
    stop_point();
    const std::vector<Edge>& edges = posterior.models[m].graph.edges();
    for (auto first = edges.begin(); first != edges.end(); ++first) {
      for (auto second = first + 1; second != edges.end(); ++second) {
        if (first->color != second->color) continue;
        sums[{{first->u, first->v}, {second->u, second->v}}] += posterior.probabilities[m];
      }
    }
  }
  std::vector<EdgeTie> pairs;
  pairs.reserve(sums.size());
  for (const auto& [edges, sum] : sums) {
    pairs.push_back({edges.first, edges.second, std::min(sum, 1.0)});
  }
  return arrange_edge_ties(std::move(pairs));
}

template <class Tally>
void add_exact_draws(const ExactPosterior& posterior, const Model& model, Tally& tally) {
  constexpr int draws = 4000;
  DrawEngine engine = precision_stream(0);
  double due = 0.5;
  for (std::size_t m = 0; m < posterior.models.size(); ++m) {
    due += draws * posterior.probabilities[m];
    if (due < 1.0) continue;
    const ColoredGraph& graph = posterior.models[m].graph;
    const PrecisionLaw law = posterior_law(graph, model);
    const int count = static_cast<int>(due);
    for (int i = 0; i < count; ++i) tally.add(graph, law.draw(engine));
    due -= count;
  }
}

}  // namespace

Summary summarize_exactly(const ExactPosterior& posterior, const Model& model, int top) {
  Summary summary;
  summary.variables = model.variables();
  summary.map = posterior.models.front();
  summary.map_probability = posterior.probabilities.front();
  for (std::size_t m = 0; m < std::min<std::size_t>(top, posterior.models.size()); ++m) {
    summary.top.push_back({posterior.models[m], posterior.probabilities[m]});
  }
  summary.edge_probability = posterior.edge_probability;
  summary.same_class_probability = posterior.same_class_probability;
  summary.edge_ties = exact_edge_ties(posterior);
  return summary;
}

Matrix exact_precision_mean(const ExactPosterior& posterior, const Model& model) {
  PrecisionMean mean(model.size());
  double covered = 0.0;
  for (std::size_t m = 0; m < posterior.models.size() && covered < 1 - 1e-9; ++m) {
    stop_point();
    const ColoredGraph& graph = posterior.models[m].graph;
    mean.add(graph, posterior_law(graph, model).mean(), posterior.probabilities[m]);
    covered += posterior.probabilities[m];
  }
  return std::move(mean).finish();
}

VariableMeasures exact_variable_measures(const ExactPosterior& posterior, const Model& model,
                                         double level, const Communities& communities) {
  VariableTally tally(model.size(), communities);
  add_exact_draws(posterior, model, tally);
  return std::move(tally).finish(level);
}

Matrix exact_covariance_mean(const ExactPosterior& posterior, const Model& model,
                             const Matrix& precision_mean) {
  CovarianceMean mean(model.size());
  add_exact_draws(posterior, model, mean);
  return std::move(mean).finish(precision_mean);
}

}  // namespace cerise
