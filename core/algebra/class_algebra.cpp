#include "core/algebra/class_algebra.hpp"

#include <cmath>

#include "core/algebra/frame.hpp"

namespace cerise {
namespace {

// Whether A(k) A(h) = A(h) A(k) for all colors. Both sides have the same Jordan product, whose
// squared norm equals that of A(k) A(h) only then; and that one is tr(A(k)^2 A(h)^2).
bool color_matrices_commute(const std::vector<Matrix>& numbers) {
  const int d = static_cast<int>(numbers.size());
  for (int k = 0; k < d; ++k) {
    for (int h = 0; h < k; ++h) {
      double difference = 0.0;  // a sum of quarters, so it is exact
      for (int l = 0; l < d; ++l) {
        const Matrix& of = numbers[l];
        difference += numbers[0](l, l) * (of(k, k) * of(h, h) - of(k, h) * of(k, h));
      }
      if (difference != 0.0) return false;
    }
  }
  return true;
}

// Eigenvalues are algebraic integers, and most often whole: those are shown without rounding error.
double whole_if_near(double x) {
  return std::abs(x - std::round(x)) < 1e-10 ? std::round(x) + 0.0 : x;
}

}  // namespace

ClassAlgebra class_algebra(const ClassShape& shape) {
  const int d = shape.inner_colors;
  const std::vector<Matrix> paths = intersection_matrices(shape);
  ClassAlgebra algebra{std::vector<Matrix>(d, Matrix(d, d)), {}, {}};
  for (int l = 0; l < d; ++l) {
    for (int k = 0; k < d; ++k) {
      for (int h = 0; h < d; ++h) {
        algebra.intersection_numbers[l](k, h) = 0.5 * (paths[k](l, h) + paths[h](l, k));
      }
    }
  }
  if (!color_matrices_commute(algebra.intersection_numbers)) return algebra;

  const Frame frame = jordan_frame(shape);
  algebra.first_eigenmatrix = algebra.second_eigenmatrix = Matrix(d, d);
  for (int alpha = 0; alpha < d; ++alpha) {
    for (int k = 0; k < d; ++k) {
      const double dual = shape.size() * frame.idempotents(alpha, k);
      const double valency = algebra.intersection_numbers[0](k, k);
      algebra.second_eigenmatrix(alpha, k) = whole_if_near(dual);
      algebra.first_eigenmatrix(k, alpha) = whole_if_near(dual * valency / frame.ranks[alpha]);
    }
  }
  return algebra;
}

}  // namespace cerise
