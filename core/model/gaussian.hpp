// The normal law with mean 0 and a sparse precision matrix.
#pragma once

#include <memory>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

class SparseGaussian {
 public:
  // The graph need not be CER. Throws InputError unless the matrix is positive definite.
  SparseGaussian(const ColoredGraph& graph, const ClassValues& precision);

  double log_determinant() const;  // of the precision matrix
  std::vector<double> variances() const;
  void add_covariance(Matrix& sum) const;
  std::vector<double> draw_row(DrawEngine& engine) const;

 private:
  struct Factor;
  std::shared_ptr<const Factor> factor_;
};

}  // namespace cerise
