// The numbers that describe each draw, kept for the diagnostics up to a fixed bound.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

inline constexpr std::array<const char*, 5> kTraceColumns{
    "log_posterior", "log_marginal_likelihood", "edges", "vertex_classes", "edge_classes"};

inline std::array<double, kTraceColumns.size()> trace_row(const ScoredGraph& model) {
  const ColoredGraph& graph = model.graph;
  return {model.log_posterior(), model.log_marginal_likelihood,
          static_cast<double>(graph.edge_count()), static_cast<double>(graph.vertex_class_count()),
          static_cast<double>(graph.edge_class_count())};
}

// The most draws, over all chains, that R-hat and ESS are computed from.
inline constexpr std::uint64_t kMostDiagnosedDraws = 2'000'000;

class TraceColumns {
 public:
  TraceColumns(int chains, std::uint64_t draws) {
    const std::uint64_t most = kMostDiagnosedDraws / (chains > 0 ? chains : 1);
    if (draws > most) stride_ = (draws + most - 1) / most;
    for (auto& column : scores_) column.reserve(draws / stride_ * chains);
    for (auto& column : counts_) column.reserve(draws / stride_ * chains);
  }

  std::uint64_t stride() const { return stride_; }

  // Chain after chain; the index counts a chain's draws from 0.
  void record(std::uint64_t index, const ScoredGraph& model) {
    if ((index + 1) % stride_ != 0) return;
    const auto row = trace_row(model);
    for (std::size_t i = 0; i < scores_.size(); ++i) scores_[i].push_back(row[i]);
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      counts_[i].push_back(static_cast<int>(row[scores_.size() + i]));
    }
  }

  // Each column can be taken once.
  std::vector<double> take(std::size_t column) {
    if (column < scores_.size()) return std::move(scores_[column]);
    const std::vector<int> counts = std::move(counts_[column - scores_.size()]);
    return {counts.begin(), counts.end()};
  }

 private:
  std::uint64_t stride_ = 1;
  std::array<std::vector<double>, 2> scores_;
  std::array<std::vector<int>, 3> counts_;
};

}  // namespace cerise
