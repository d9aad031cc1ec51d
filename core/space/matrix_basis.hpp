// A space of symmetric matrices given by matrices that span it, and the paper's conditions on it.
#pragma once

#include <string>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

struct MatrixBasis {
  std::vector<Matrix> matrices;  // need be neither orthogonal nor independent
  std::vector<int> block_sizes;  // first eliminated first
};

// Each condition is tested only when those before it hold.
struct SpaceConditions {
  int dimension = 0;
  bool z0 = false;     // it holds the identity and splits by blocks
  bool z1 = false;     // it is a Block-Cholesky space
  bool z2 = false;     // its diagonal blocks commute
  std::string reason;  // the first that fails, as a clause
};

// Throws InputError unless the matrices are symmetric, finite and of the blocks' total size, and
// when they are too many or too large for dense methods.
SpaceConditions check_conditions(const MatrixBasis& basis);

}  // namespace cerise
