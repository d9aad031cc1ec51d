// How well a normal or Student law with a given precision matrix describes single rows.
#pragma once

#include <optional>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

struct RowFit {
  // Of each cell, from its mean given the row's other observed cells. NaN for a gap.
  std::vector<double> residuals;
  double log_density = 0.0;  // of the observed cells
};

class RowLaw {
 public:
  // It is normal without degrees of freedom. Throws NumericalError unless K is positive definite.
  explicit RowLaw(Matrix precision, std::optional<double> freedom = {});

  // The row is less its mean, with NaN for a gap.
  RowFit fit(const std::vector<double>& row) const;
  // Of so many normal rows with this scatter matrix.
  double log_likelihood(const Matrix& scatter, double rows) const;

 private:
  double log_density(double size, double log_determinant, double distance) const;

  Matrix precision_;
  std::optional<double> freedom_;
  double log_determinant_;
};

}  // namespace cerise
