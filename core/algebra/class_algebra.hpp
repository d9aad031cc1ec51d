// The algebra that the color matrices of one vertex class span.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "core/algebra/class_shape.hpp"

namespace cerise {

// Colors count as in the shape, with the loop as color 0. A(k) is the 0-1 matrix of color k.
struct ClassAlgebra {
  // Entry (k, h) of matrix l is the coefficient of A(l) in (A(k) A(h) + A(h) A(k)) / 2.
  std::vector<Matrix> intersection_numbers;
  // Both are empty unless the color matrices commute.
  Matrix first_eigenmatrix;   // P: A(k) is the sum of P(k, alpha) c(alpha)
  Matrix second_eigenmatrix;  // Q: c(alpha) is the sum of Q(alpha, k) A(k), over the class's size
};

// For a class of a CER graph. The idempotents are in the order of jordan_frame().
ClassAlgebra class_algebra(const ClassShape& shape);

}  // namespace cerise
