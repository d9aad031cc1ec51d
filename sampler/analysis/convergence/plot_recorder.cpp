#include "sampler/analysis/convergence/plot_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sampler/analysis/convergence/trace_columns.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kMostPlotPoints = 500;
constexpr std::size_t kMostRunningEdges = 12;

// The edge on which the chains differ most, then those nearest to 1/2.
std::vector<Pair> least_certain_edges(const Summary& summary) {
  const Matrix& probability = summary.edge_probability;
  const std::vector<Pair>& worst = summary.diagnostics.edges.worst;
  std::vector<std::pair<double, Pair>> ranked;
  for (int u = 0; u < probability.rows(); ++u) {
    for (int v = u + 1; v < probability.rows(); ++v) {
      if (probability(u, v) == 0.0) continue;
      const bool disputed = !worst.empty() && worst.front() == Pair(u, v);
      ranked.push_back({disputed ? -1.0 : std::abs(probability(u, v) - 0.5), {u, v}});
    }
  }
  std::vector<Pair> edges(std::min(ranked.size(), kMostRunningEdges));
  std::partial_sort(ranked.begin(), ranked.begin() + edges.size(), ranked.end());
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = ranked[i].second;
  return edges;
}

}  // namespace

PlotRecorder::PlotRecorder(const Summary& summary, Plots& plots)
    : plots_(plots),
      draws_(summary.draws),
      stride_((summary.draws + kMostPlotPoints - 1) / kMostPlotPoints) {
  for (TracePlot& trace : plots_.traces) trace.values.resize(summary.chains.size());
  for (const Pair& edge : least_certain_edges(summary)) {
    plots_.running.push_back({edge, std::vector<std::vector<double>>(summary.chains.size())});
  }
}

void PlotRecorder::record(int chain, std::uint64_t index, const Draw& draw) {
  if (index == 0) visits_.assign(plots_.running.size(), 0);
  for (std::size_t i = 0; i < visits_.size(); ++i) {
    const auto [u, v] = plots_.running[i].edge;
    if (draw.model.graph.edge_class(u, v) >= 0) ++visits_[i];
  }
  // Counted from the end, so that the last point is the last draw.
  if ((draws_ - 1 - index) % stride_ != 0) return;
  if (chain == 0) plots_.iterations.push_back(draw.iteration);
  const auto row = trace_row(draw.model);
  for (std::size_t i = 0; i < row.size(); ++i) plots_.traces[i].values[chain].push_back(row[i]);
  for (std::size_t i = 0; i < visits_.size(); ++i) {
    plots_.running[i].values[chain].push_back(static_cast<double>(visits_[i]) /
                                              static_cast<double>(index + 1));
  }
}

}  // namespace cerise
