// The Jordan frame of a vertex class whose color matrices commute.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"
#include "core/algebra/class_shape.hpp"

namespace cerise {

// The primitive idempotents c(alpha) of a class, as combinations of its color matrices.
struct Frame {
  std::vector<int> ranks;  // mu
  // Entry (alpha, k) is the value of c(alpha) wherever the class has the inner color k: the
  // paper's Q over the size of the class. Between non-adjacent members an idempotent is 0.
  Matrix idempotents;
};

// The intersection matrices: entry (l, h) of matrix k is the coefficient of A(l) in A(k) A(h).
std::vector<Matrix> intersection_matrices(const ClassShape& shape);

// In closed form for up to two inner colors, and otherwise by the paper's Random Method. The
// generic element comes from a fixed sequence, so the result depends on the shape alone.
// Throws NumericalError when no generic element passes the checks on the ranks.
Frame jordan_frame(const ClassShape& shape);

}  // namespace cerise
