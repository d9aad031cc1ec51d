#include "core/data/residual_variances.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/data/forward_selection.hpp"
#include "core/data/observed_regression.hpp"

namespace cerise {
namespace {

// Two predictors may count together and not alone.
constexpr int patience_of_selection = 2;
// An estimated scatter matrix blurs which predictors are best, so it only names candidates.
constexpr int patience_with_gaps = 10;

ResidualVariances residual_variances_of_part(const Sample& part) {
  ForwardSelection selection(part.scatter, part.degrees_of_freedom());
  // Under a model of the rows, the scatter matrix is not that of the kept ones.
  std::optional<ObservedRegression> observed;
  if (part.has_gaps() && part.groups.empty() && part.effective_rows == 0.0) observed.emplace(part);
  std::vector<double> variances(part.size());
  double predictors = 0.0;
  for (int v = 0; v < part.size(); ++v) {
    SelectedPredictors best =
        selection.select(v, observed ? patience_with_gaps : patience_of_selection);
    if (observed)
      best = std::ranges::min(best, observed->select(v, best.tried), {},
                              &SelectedPredictors::variance);
    variances[v] = best.variance;
    predictors += best.predictors;
  }
  return {std::move(variances), predictors / part.size()};
}

}  // namespace

// Pooling hides a dependence that one group has alone, or that has opposite signs in two. The
// groups' own estimates are therefore averaged as precisions, whose mean needs more than two rows.
ResidualVariances residual_variances(const Sample& sample) {
  if (sample.groups.empty()) return residual_variances_of_part(sample);
  std::vector<double> variances = residual_variances_of_part(sample).variances;
  std::vector<double> precisions(sample.size());
  double predictors = 0.0;
  for (const Sample& group : sample.groups) {
    const double weight = (group.degrees_of_freedom() - 2.0) / sample.degrees_of_freedom();
    if (weight <= 0.0) continue;
    const ResidualVariances own = residual_variances_of_part(group);
    predictors += weight * own.mean_predictors;
    for (int v = 0; v < sample.size(); ++v) {
      if (own.variances[v] <= least_residual_share * sample.variance(v)) continue;
      precisions[v] += weight / own.variances[v];
    }
  }
  for (int v = 0; v < sample.size(); ++v) {
    if (precisions[v] * variances[v] > 1.0) variances[v] = 1.0 / precisions[v];
  }
  return {std::move(variances), predictors};
}

}  // namespace cerise
