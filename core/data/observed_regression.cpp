#include "core/data/observed_regression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/data/normal_scores.hpp"
#include "core/numeric/small_cholesky.hpp"

namespace cerise {
namespace {

constexpr double no_estimate = std::numeric_limits<double>::infinity();
// Of many small sets of rows, one would have small residuals by chance.
constexpr double least_observed_freedom = 8.0;
// These give a variance to within a few percent, so a longer table is thinned.
constexpr std::size_t enough_observed_rows = 1000;
constexpr std::size_t most_observed_predictors = 6;

std::vector<int> spaced_observed_rows(const std::vector<double>& column) {
  std::vector<int> rows;
  for (int i = 0; i < std::ssize(column); ++i) {
    if (!std::isnan(column[i])) rows.push_back(i);
  }
  if (rows.size() <= enough_observed_rows) return rows;
  for (std::size_t k = 0; k < enough_observed_rows; ++k) {
    rows[k] = rows[k * rows.size() / enough_observed_rows];
  }
  rows.resize(enough_observed_rows);
  return rows;
}

}  // namespace

ObservedRegression::ObservedRegression(const Sample& sample)
    : columns_(sample.kept->variables), centered_(sample.centered) {
  const KeptRows& kept = *sample.kept;
  for (int v = 0; v < sample.size(); ++v) {
    std::vector<double>& column = columns_[v];
    if (!sample.normal_scores.empty() || std::ranges::binary_search(kept.ordinal, v)) {
      take_normal_scores(column);
    }
    const std::vector<double> shifts =
        covariate_shifts(sample.adjustment, kept.covariates, v, column.size());
    for (std::size_t i = 0; i < column.size(); ++i) {
      column[i] = (column[i] - sample.mean[v] - shifts[i]) / sample.spread[v];
    }
  }
}

double ObservedRegression::penalized_variance(std::span<const int> variables,
                                              std::span<const int> rows) const {
  // A constant term comes first where the rows are centered.
  const int first = centered_ ? 1 : 0;
  const int terms = first + static_cast<int>(variables.size());
  Matrix products(terms, terms);
  std::vector<double> row(terms, 1.0);
  double freedom = -first;
  for (const int i : rows) {
    for (int a = first; a < terms; ++a) row[a] = columns_[variables[a - first]][i];
    if (std::ranges::any_of(row, [](double x) { return std::isnan(x); })) continue;
    ++freedom;
    for (int a = 0; a < terms; ++a) {
      for (int b = 0; b <= a; ++b) products(a, b) += row[a] * row[b];
    }
  }
  const int predictors = terms - first - 1;
  if (freedom - predictors < least_observed_freedom) return no_estimate;
  double squares = 0.0;
  for (int a = 0; a < terms; ++a) {
    const double whole = products(a, a);
    squares = eliminate_row(products.data(), terms, a);
    if (!(squares > least_residual_share * whole)) return no_estimate;
  }
  double variance = squares / (freedom - predictors);
  for (int k = 1; k <= predictors; ++k) {
    variance *= predictor_penalty(static_cast<int>(columns_.size()), freedom, freedom - k);
  }
  return variance;
}

SelectedPredictors ObservedRegression::select(int variable, std::vector<int> candidates) const {
  const std::vector<int> rows = spaced_observed_rows(columns_[variable]);
  std::vector<int> chosen{variable};
  SelectedPredictors selection{no_estimate};
  while (!candidates.empty() && chosen.size() <= most_observed_predictors) {
    chosen.insert(chosen.begin(), variable);
    std::vector<double> variances;
    for (const int candidate : candidates) {
      chosen.front() = candidate;
      variances.push_back(penalized_variance(chosen, rows));
    }
    const auto best = std::ranges::min_element(variances) - variances.begin();
    if (!(variances[best] < selection.variance)) break;
    selection.variance = variances[best];
    ++selection.predictors;
    chosen.front() = candidates[best];
    candidates.erase(candidates.begin() + best);
  }
  return selection;
}

}  // namespace cerise
