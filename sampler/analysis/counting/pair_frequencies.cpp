#include "sampler/analysis/counting/pair_frequencies.hpp"

#include <algorithm>
#include <utility>

#include "sampler/analysis/convergence/verdict.hpp"

namespace cerise {
namespace {

Matrix frequency_matrix(const FrequencyTable& table, Matrix matrix, Matrix& errors) {
  table.for_each([&](FrequencyTable::Key key, double frequency, double error) {
    const auto [u, v] = coded_pair(key);
    matrix(u, v) = matrix(v, u) = frequency;
    if (!errors.empty()) errors(u, v) = errors(v, u) = error;
  });
  return matrix;
}

Agreement pair_agreement(const FrequencyTable& table) {
  const auto spread = table.spread();
  Agreement agreement{spread.mean_deviation, spread.largest_difference, {}};
  if (spread.largest_difference > 0.0) agreement.worst = {coded_pair(spread.worst)};
  return agreement;
}

std::vector<Agreement::Range> unsettled_pairs(const FrequencyTable& table) {
  std::vector<Agreement::Range> ranges;
  table.for_ranges([&](FrequencyTable::Key key, float lowest, float highest) {
    if (highest - lowest > thresholds::kLargestDifference)
      ranges.push_back({coded_pair(key), lowest, highest});
  });
  std::ranges::sort(ranges, {}, [](const Agreement::Range& range) {
    return std::pair(range.lowest - range.highest, range.pair);
  });
  return ranges;
}

}  // namespace

void PairFrequencies::change(const ColoredGraph& before, const ColoredGraph& after, DrawTime time) {
  if (!averaged_) change_edges(before.edges(), after.edges(), time);
  if (before.vertex_classes() != after.vertex_classes()) change_classes(before, after, time);
}

void PairFrequencies::average(const EdgeAverages& averages) {
  averaged_ = averaged_ || averages.steps > 0;
  for (const auto& [u, v, count] : averages.pairs) {
    edges_.add(pair_code(u, v), static_cast<double>(count) / averages.steps);
  }
}

void PairFrequencies::change_edges(const std::vector<Edge>& before, const std::vector<Edge>& after,
                                   DrawTime time) {
  constexpr std::uint32_t past_end = 0xFFFFFFFF;
  auto old = before.begin();
  auto now = after.begin();
  while (old != before.end() || now != after.end()) {
    const std::uint32_t old_code = old == before.end() ? past_end : pair_code(old->u, old->v);
    const std::uint32_t new_code = now == after.end() ? past_end : pair_code(now->u, now->v);
    if (old_code < new_code) edges_.end(old_code, time);
    if (new_code < old_code) edges_.begin(new_code, time);
    if (old_code <= new_code) ++old;
    if (new_code <= old_code) ++now;
  }
}

void PairFrequencies::change_classes(const ColoredGraph& before, const ColoredGraph& after,
                                     DrawTime time) {
  class_counts_.resize(static_cast<std::size_t>(size_) * (size_ - 1) / 2);
  parted_.for_each(before.vertex_classes(), after.vertex_classes(), size_,
                   [&](int u, int v) { class_count(u, v) += time; });
  parted_.for_each(after.vertex_classes(), before.vertex_classes(), size_,
                   [&](int u, int v) { class_count(u, v) -= time; });
}

void PairFrequencies::gather_classes() {
  for (int v = 1; v < size_ && !class_counts_.empty(); ++v) {
    for (int u = 0; u < v; ++u) {
      const DrawTime count = std::exchange(class_count(u, v), 0);
      if (count != 0) classes_.end(pair_code(u, v), count);
    }
  }
}

void PairFrequencies::close_batch(std::uint64_t draws) {
  batched_ = true;
  gather_classes();
  edges_.close_batch(draws);
  classes_.close_batch(draws);
}

void PairFrequencies::close_segment(std::uint64_t draws) {
  gather_classes();
  edges_.close_segment(draws);
  classes_.close_segment(draws);
}

void PairFrequencies::report(Summary& summary) const {
  if (batched_) summary.edge_error = Matrix(size_, size_);
  if (batched_ && classes_.size() > 0) summary.same_class_error = Matrix(size_, size_);
  summary.edge_probability = frequency_matrix(edges_, Matrix(size_, size_), summary.edge_error);
  summary.same_class_probability =
      frequency_matrix(classes_, Matrix::identity(size_), summary.same_class_error);
  summary.diagnostics.edges = pair_agreement(edges_);
  summary.diagnostics.edges.unsettled = unsettled_pairs(edges_);
  summary.diagnostics.same_class = pair_agreement(classes_);
}

}  // namespace cerise
