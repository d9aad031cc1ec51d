// Finds the variables of a symmetric matrix that the ones before them determine.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

struct Dependence {
  int variable;
  std::vector<int> on;
  bool rounded = false;  // whether it holds only up to the rounding of the values
};

// A Cholesky factorization of the matrix scaled to a unit diagonal, which passes over each variable
// whose pivot, the share of its variance that is left, is at most `least_pivot`. A negative bound
// is instead added to the diagonal. Stops after `most` of them, or at a rank of `most_rank`.
// The diagonal must be positive.
std::vector<Dependence> find_dependences(const Matrix& matrix, double least_pivot, int most,
                                         int most_rank);

}  // namespace cerise
