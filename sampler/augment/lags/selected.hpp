// The posterior of the coefficients that are in a regression, kept by updates of rank one. They
// have independent standard normal priors, and all have the log likelihood b'x - x'Hx / 2.
#pragma once

#include <vector>

#include "core/numeric/matrix_view.hpp"

namespace cerise {

class Selected {
 public:
  // None is in. H is symmetric, and both must outlive it.
  Selected(ConstView curvatures, const double* linear);

  const std::vector<int>& members() const { return members_; }
  bool has(int index) const { return places_[index] >= 0; }

  // For this coefficient being in, with the others integrated out.
  double log_bayes_factor(int index);
  // Right after that, takes it in or out.
  void flip_weighed(int index);
  void flip(int index) {
    weigh(index);
    flip_weighed(index);
  }

  // The H and b of some coefficients, with the other members integrated out. Throws
  // NumericalError if rounding has spoiled their covariance matrix.
  void write_marginal(const std::vector<int>& line, MatrixView curvatures, double* linear) const;

 private:
  void weigh(int index);
  void add_direction(double to_covariance, double to_mean);
  int size() const { return static_cast<int>(members_.size()); }
  ConstView covariance() const {
    return {covariance_[0], covariance_.view().stride, size(), size()};
  }
  double* mean() { return work_[0]; }
  double* direction() { return work_[2]; }

  ConstView curvatures_;
  const double* linear_;
  std::vector<int> members_, places_;
  DenseMatrix covariance_, work_;
  double precision_ = 0.0, slope_ = 0.0;  // of the coefficient that was weighed
};

}  // namespace cerise
