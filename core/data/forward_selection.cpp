#include "core/data/forward_selection.hpp"

#include <array>
#include <cmath>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// The work grows with their square, and further ones seldom halve the residual variance.
constexpr int most_predictors = 32;
constexpr double least_freedom_of_residuals = 3.0;

}  // namespace

double predictor_penalty(int variables, double freedom, double residual_freedom) {
  const double penalty = std::log(freedom) + 2.0 * std::log(variables);
  // The last bit of a logarithm may depend on the processor, and D must not.
  return static_cast<float>(std::exp(penalty / residual_freedom));
}

ForwardSelection::ForwardSelection(const Matrix& scatter, double freedom)
    : scatter_(scatter),
      freedom_(freedom),
      size_(scatter.rows()),
      inverse_lengths_(size_),
      covariances_(padded(size_)),
      variances_(padded(size_)),
      loadings_(most_predictors, size_) {
  for (int v = 0; v < size_; ++v) {
    if (scatter(v, v) > 0.0) inverse_lengths_[v] = 1.0 / std::sqrt(scatter(v, v));
  }
  for (int k = 1; k <= most_predictors && freedom - k >= least_freedom_of_residuals; ++k) {
    penalties_.push_back(predictor_penalty(size_, freedom, freedom - k));
  }
}

void ForwardSelection::load_correlations(int variable, double* row) const {
  for (int u = 0; u < size_; ++u) {
    row[u] = scatter_(variable, u) * inverse_lengths_[variable] * inverse_lengths_[u];
  }
}

int ForwardSelection::best_predictor(double unexplained) const {
  int best = -1;
  double best_gain = 0.0;
  for (int u = 0; u < size_; ++u) {
    const double square = covariances_[u] * covariances_[u];
    if (square <= best_gain * variances_[u] || variances_[u] <= least_residual_share) continue;
    const double gain = square / variances_[u];
    if (unexplained - gain <= least_residual_share) continue;
    best = u;
    best_gain = gain;
  }
  return best;
}

double ForwardSelection::add_predictor(int predictor, int step) {
  const int length = padded(size_);
  std::array<double, most_predictors> earlier{};
  for (int k = 0; k < step; ++k) earlier[k] = loadings_[k][predictor];
  double* row = loadings_[step];
  load_correlations(predictor, row);
  subtract_rows(row, length, earlier.data(), loadings_[0], loadings_.stride(), step);
  const double inverse_length = 1.0 / std::sqrt(variances_[predictor]);
  const double loading = covariances_[predictor] * inverse_length;
  lanes().scale(row, row, inverse_length, length);
  subtract_rows(covariances_.data(), length, &loading, row, 0, 1);
  lanes().subtract_squares(variances_.data(), row, 1.0, length);
  return loading * loading;
}

SelectedPredictors ForwardSelection::select(int variable, int patience) {
  stop_point();
  load_correlations(variable, covariances_.data());
  for (int u = 0; u < size_; ++u) variances_[u] = u == variable ? 0.0 : 1.0;
  const double squares = scatter_(variable, variable);
  SelectedPredictors selection{squares / freedom_};
  double unexplained = 1.0;
  double penalty = 1.0;
  for (int step = 0; step < std::ssize(penalties_) && step < selection.predictors + patience;
       ++step) {
    const int predictor = best_predictor(unexplained);
    if (predictor < 0) break;
    selection.tried.push_back(predictor);
    unexplained -= add_predictor(predictor, step);
    penalty *= penalties_[step];
    const double variance = squares * unexplained / (freedom_ - step - 1) * penalty;
    if (variance >= selection.variance) continue;
    selection.variance = variance;
    selection.predictors = step + 1;
  }
  return selection;
}

}  // namespace cerise
