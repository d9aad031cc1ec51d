#include "sampler/analysis/findings/sensitivity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cerise {

PriorVariant::PriorVariant(std::string label, const Summary& summary)
    : label(std::move(label)),
      converged(summary.verdict.converged),
      edges(summary.edge_probability),
      edge_ties(std::ranges::count_if(summary.edge_ties.pairs,
                                      [](const EdgeTie& tie) { return tie.probability > 0.5; })) {
  if (!summary.evidence) return;
  evidence = summary.evidence->edges;
  if (summary.evidence->same_class.size() == 0) return;
  same_class = summary.same_class_probability;
  for (int v = 0; v < same_class.rows(); ++v) same_class(v, v) = 0.0;
}

Shift Sensitivity::shift(const PriorVariant& variant, VariantMatrix matrix) const {
  const Matrix& before = variants.front().*matrix;
  const Matrix& after = variant.*matrix;
  Shift shift;
  for (int u = 0; u < after.rows(); ++u) {
    for (int v = u; v < after.rows(); ++v) {
      const bool was = before(u, v) > 0.5;
      const bool is = after(u, v) > 0.5;
      shift.likely += is ? 1 : 0;
      shift.gained += is && !was ? 1 : 0;
      shift.lost += was && !is ? 1 : 0;
      shift.largest = std::max(shift.largest, std::abs(after(u, v) - before(u, v)));
    }
  }
  return shift;
}

std::vector<Pair> Sensitivity::unsteady(VariantMatrix matrix) const {
  std::vector<std::pair<double, Pair>> ranges;
  const int size = (variants.front().*matrix).rows();
  for (int u = 0; u < size; ++u) {
    for (int v = u; v < size; ++v) {
      double lowest = 1.0;
      double highest = 0.0;
      for (const PriorVariant& variant : variants) {
        lowest = std::min(lowest, (variant.*matrix)(u, v));
        highest = std::max(highest, (variant.*matrix)(u, v));
      }
      if (lowest <= 0.5 && highest > 0.5) ranges.emplace_back(lowest - highest, Pair{u, v});
    }
  }
  std::ranges::sort(ranges);
  std::vector<Pair> pairs;
  pairs.reserve(ranges.size());
  for (const auto& [range, pair] : ranges) pairs.push_back(pair);
  return pairs;
}

}  // namespace cerise
