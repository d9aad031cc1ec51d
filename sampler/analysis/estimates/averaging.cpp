#include "sampler/analysis/estimates/averaging.hpp"

#include <algorithm>
#include <boost/random/seed_seq.hpp>
#include <limits>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/graph/recognition.hpp"
#include "core/model/intervals.hpp"
#include "core/model/precision_mixture.hpp"
#include "core/stop/stop_point.hpp"
#include "sampler/analysis/counting/pair_frequencies.hpp"

namespace cerise {
namespace {

// Budgets count the vertices and edges of all graphs that are factorized.
constexpr double kMeanBudget = 3e6;
constexpr double kIntervalBudget = 1.5e6;
constexpr std::uint64_t kHeldValuesAreCheaper = 4;  // so that only memory limits them
constexpr std::size_t kFewestDrawsOfEdge = 10;      // for an interval given the edge

double typical_graph_size(const Summary& summary) {
  const Matrix& edges = summary.edge_probability;
  const std::size_t entries = static_cast<std::size_t>(edges.rows()) * edges.columns();
  return edges.rows() + std::accumulate(edges.data(), edges.data() + entries, 0.0) / 2;
}

}  // namespace

DrawEngine precision_stream(std::uint64_t seed) {
  constexpr std::uint32_t purpose = 0x4B647277;  // "Kdrw"
  boost::random::seed_seq words{purpose, static_cast<std::uint32_t>(seed),
                                static_cast<std::uint32_t>(seed >> 32U), purpose, purpose};
  return DrawEngine(words);
}

PrecisionLaw posterior_law(const ColoredGraph& graph, const Model& model) {
  const Recognition recognition = recognize(graph);
  if (!recognition.symmetric) {
    throw InputError("a recorded graph is not symmetric CER: " + recognition.reason);
  }
  return {graph, recognition.order, model.posterior()};
}

ClassValues precision_of(const Draw& draw, const Model& model, DrawEngine& engine) {
  const ColoredGraph& graph = draw.model.graph;
  return draw.values.empty() ? posterior_law(graph, model).draw(engine)
                             : split_values(graph, draw.values);
}

void PrecisionMean::add(const ColoredGraph& graph, const ClassValues& values, double weight) {
  for (int v = 0; v < graph.size(); ++v)
    sum_(v, v) += weight * values.vertex[graph.vertex_class(v)];
  for (const Edge& edge : graph.edges()) sum_(edge.u, edge.v) += weight * values.edge[edge.color];
  weight_ += weight;
}

Matrix PrecisionMean::finish() && {
  for (int u = 0; u < sum_.rows(); ++u) {
    for (int v = u; v < sum_.rows(); ++v) sum_(v, u) = sum_(u, v) /= weight_;
  }
  return std::move(sum_);
}

ModelAverage::ModelAverage(const Summary& summary, const FrequentModels& visited,
                           const SummaryOptions& options)
    : model_(*options.model),
      visited_(visited),
      total_(summary.draws * summary.chains.size()),
      mean_(model_.size()),
      variables_(model_.size(), options.communities),
      covariance_(model_.size()),
      engine_(precision_stream(options.seed)) {
  const double size = typical_graph_size(summary);
  const auto most_graphs = static_cast<std::uint64_t>(std::clamp(kMeanBudget / size, 200.0, 4e4));
  by_graph_ = visited.complete() && visited.size() <= most_graphs;
  estimates_.mean_draws = by_graph_ ? total_ : std::min(total_, most_graphs);
  estimates_.interval_draws =
      static_cast<std::uint64_t>(std::clamp(kIntervalBudget / size, 200.0, 1e4));
  estimates_.level = options.level;
  if (summary.map_kind == MapKind::best_score) return;
  estimates_.mean_draws = total_;
  estimates_.interval_draws = std::min(total_, kHeldValuesAreCheaper * estimates_.interval_draws);
}

const PrecisionLaw& ModelAverage::law_of(std::uint64_t hash, const ColoredGraph& graph) {
  if (!law_ || hash != law_hash_) law_ = posterior_law(graph, model_);
  law_hash_ = hash;
  return *law_;
}

std::uint64_t ModelAverage::mean_weight(std::uint64_t hash) {
  if (!by_graph_) return even_share(index_, estimates_.mean_draws, total_);
  return averaged_.insert(hash).second ? visited_.count(hash) : 0;
}

void ModelAverage::record(std::uint64_t hash, const Draw& draw) {
  const ColoredGraph& graph = draw.model.graph;
  const bool holds_values = !draw.values.empty();
  if (holds_values) {
    const ClassValues precision = split_values(graph, draw.values);
    mean_.add(graph, precision, 1.0);
    if (is_measured_draw(index_, total_, graph.size())) variables_.add(graph, precision);
  } else if (const std::uint64_t weight = mean_weight(hash); weight > 0) {
    mean_.add(graph, law_of(hash, graph).mean(), static_cast<double>(weight));
  }
  for (auto left = even_share(index_, estimates_.interval_draws, total_); left > 0; --left) {
    stop_point();
    const ClassValues precision =
        holds_values ? split_values(graph, draw.values) : law_of(hash, graph).draw(engine_);
    for (const Edge& edge : graph.edges()) {
      partial_correlations_[pair_code(edge.u, edge.v)].push_back(
          static_cast<float>(partial_correlation(graph, precision, edge)));
    }
    const std::uint64_t all = estimates_.interval_draws;
    if (even_share(drawn_, CovarianceMean::affordable_draws(graph.size()), all) > 0) {
      covariance_.add(graph, precision);
    }
    if (!holds_values && is_measured_draw(drawn_, all, graph.size())) {
      variables_.add(graph, precision);
    }
    ++drawn_;
  }
  ++index_;
}

Estimates ModelAverage::finish() && {
  Estimates result = std::move(estimates_);
  result.precision_mean = std::move(mean_).finish();
  result.covariance_mean = std::move(covariance_).finish(result.precision_mean);
  result.variables = std::move(variables_).finish(result.level);
  result.partial_correlation = result.partial_lower = result.partial_upper =
      Matrix::identity(model_.size());
  Matrix unknown(model_.size(), model_.size(), std::numeric_limits<double>::quiet_NaN());
  for (int v = 0; v < model_.size(); ++v) unknown(v, v) = 1.0;
  result.given_edge_mean = result.given_edge_lower = unknown;
  result.given_edge_upper = std::move(unknown);
  for (const auto& [code, present] : partial_correlations_) {
    std::vector<double> values(result.interval_draws, 0.0);
    std::copy(present.begin(), present.end(), values.begin());
    const CredibleInterval interval = credible_interval(std::move(values), result.level);
    const Pair pair = coded_pair(code);
    const auto set = [pair](Matrix& matrix, double value) {
      matrix(pair.first, pair.second) = matrix(pair.second, pair.first) = value;
    };
    set(result.partial_correlation, interval.mean);
    set(result.partial_lower, interval.lower);
    set(result.partial_upper, interval.upper);
    if (present.size() < kFewestDrawsOfEdge) continue;
    const CredibleInterval given =
        credible_interval({present.begin(), present.end()}, result.level);
    set(result.given_edge_mean, given.mean);
    set(result.given_edge_lower, given.lower);
    set(result.given_edge_upper, given.upper);
  }
  return result;
}

}  // namespace cerise
