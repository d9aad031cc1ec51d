// The regression of one variable on a few others, chosen one at a time from a scatter matrix.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {

// The share of a variable's variance that rounding may leave, when others determine it.
inline constexpr double least_residual_share = 1e-9;

// The factor by which a predictor must shrink the residual variance to count, when it is the best
// among `variables` and leaves `residual_freedom` of `freedom`. It is the extended BIC's penalty.
double predictor_penalty(int variables, double freedom, double residual_freedom);

struct SelectedPredictors {
  // The least over the steps of the residual variance, times the penalties of its predictors. So it
  // changes little when a predictor only just counts, and it is at most the variable's variance.
  double variance = 0.0;
  int predictors = 0;           // of that step
  std::vector<int> tried = {};  // in their order, with those that did not count
};

class ForwardSelection {
 public:
  // The matrix must outlive this. It may be singular, and `freedom` fractional.
  ForwardSelection(const Matrix& scatter, double freedom);

  // Stops after `patience` predictors in a row that do not count. A predictor that would determine
  // the variable, as a duplicate does, is passed over.
  SelectedPredictors select(int variable, int patience);

 private:
  void load_correlations(int variable, double* row) const;
  int best_predictor(double unexplained) const;
  // Returns the share of the variance that it explains.
  double add_predictor(int predictor, int step);

  const Matrix& scatter_;
  double freedom_;
  int size_;
  std::vector<double> inverse_lengths_;  // 0 for a constant variable
  std::vector<double> penalties_;        // of each step
  // In units of the variables' lengths, and given the predictors so far:
  AlignedDoubles covariances_;  // with the variable
  AlignedDoubles variances_;
  PaddedMatrix loadings_;  // a row of the Cholesky factor for each predictor
};

}  // namespace cerise
