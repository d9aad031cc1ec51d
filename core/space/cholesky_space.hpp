// Any Block-Cholesky space, commutative or not, by dense algebra on each block of columns.
#pragma once

#include <memory>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/algebra/estimates.hpp"
#include "core/algebra/model.hpp"
#include "core/algebra/structure_constants.hpp"
#include "core/space/matrix_basis.hpp"

namespace cerise {

class CholeskySpace {
 public:
  // Both throw InputError when a block is too large; the first also when (Z0) or (Z1) fails.
  explicit CholeskySpace(const MatrixBasis& basis);
  // `order` is one in which the graph is CER.
  CholeskySpace(const ColoredGraph& graph, const std::vector<int>& order);

  int size() const { return size_; }
  StructureConstants structure() const;

  // The generalized Cholesky factor T, with T T' = x, in the variables' own order. It is unique
  // given the Jordan frames, which are themselves unique only where (Z2) holds.
  // Throws InputError unless x is in the space and positive definite.
  Matrix cholesky_factor(const Matrix& x) const;

  struct Part;
  const std::vector<Part>& parts() const { return *parts_; }

 private:
  int size_;
  std::shared_ptr<const std::vector<Part>> parts_;
};

// The Wishart law restricted to the cone of a space.
class SpaceLaw {
 public:
  // Throws NumericalError when the scale is nearly singular or the integral diverges.
  SpaceLaw(const CholeskySpace& space, const Wishart& law);

  double log_constant() const { return log_constant_; }
  Matrix mean() const;
  Matrix mode() const;  // for delta > 2
  Matrix draw(DrawEngine& engine) const;

 private:
  int size_;
  double delta_;
  double log_constant_ = 0.0;
  // With bases that are orthonormal under the scale, so that their coefficients are independent.
  std::shared_ptr<const std::vector<CholeskySpace::Part>> parts_;
};

}  // namespace cerise
