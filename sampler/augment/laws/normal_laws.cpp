#include "sampler/augment/laws/normal_laws.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

void factor_or_throw(DenseMatrix& matrix) {
  if (factor_upper(matrix.storage(), matrix.rows())) return;
  throw NumericalError("a matrix of the model of the rows is not positive definite");
}

void draw_normal(DenseMatrix& precision, double* linear, Random& random) {
  factor_or_throw(precision);
  solve_transposed_upper(precision, linear);
  for (int i = 0; i < precision.rows(); ++i) linear[i] += standard_normal(random);
  solve_upper(precision, linear);
}

// Bartlett's decomposition.
void draw_wishart(MatrixView out, double freedom, DenseMatrix& scatter, Random& random) {
  const int size = scatter.rows();
  factor_or_throw(scatter);
  DenseMatrix roots(size, size);
  for (int i = 0; i < size; ++i) {
    roots[i][i] = std::sqrt(2.0 * standard_gamma(0.5 * (freedom - i), random));
    for (int j = i + 1; j < size; ++j) roots[i][j] = standard_normal(random);
    solve_upper(scatter, roots[i]);
  }
  set_cross_product(out, roots, roots);
}

DenseMatrix ridge_inverse(ConstView covariance, double rows) {
  constexpr double least_ridge = 1e-10;
  const int size = covariance.rows;
  const double ratio = size / rows;
  const double ridge = std::clamp(ratio * ratio * ratio, least_ridge, 1.0);
  DenseMatrix inverse(size, size);
  set_copy(inverse, covariance);
  for (int v = 0; v < size; ++v) inverse[v][v] *= 1.0 + ridge;
  factor_or_throw(inverse);
  PaddedMatrix work(size, size);
  invert_from(inverse.storage(), size, inverse.storage(), work);
  multiply_by(inverse, 1.0 + ridge);
  return inverse;
}

}  // namespace cerise
