#include "sampler/analysis/estimates/variable_measures.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "core/model/gaussian.hpp"

namespace cerise {
namespace {

constexpr double kInversionBudget = 1e9;  // in cubes of the size
constexpr double kFewestInversions = 100;
constexpr double kMostInversions = 1000;

}  // namespace

std::uint64_t VariableTally::affordable_draws(int size) {
  return static_cast<std::uint64_t>(
      std::clamp(kInversionBudget / std::pow(size, 3), kFewestInversions, kMostInversions));
}

void VariableTally::add(const ColoredGraph& graph, const ClassValues& precision) {
  std::vector<double> variances;
  try {
    variances = SparseGaussian(graph, precision).variances();
  } catch (const InputError&) {
    return;
  }
  for (int v = 0; v < graph.size(); ++v) {
    const double left = 1.0 / (precision.vertex[graph.vertex_class(v)] * variances[v]);
    explained_[v].push_back(std::max(0.0, 1.0 - left));
  }
  centralities_.add(graph, precision);
}

VariableMeasures VariableTally::finish(double level) && {
  VariableMeasures measures{centralities_.intervals(level), {}, level, centralities_.count()};
  if (measures.draws == 0) return measures;
  for (std::vector<double>& shares : explained_) {
    measures.explained.push_back(credible_interval(std::move(shares), level));
  }
  return measures;
}

}  // namespace cerise
