// One draw of K on any graph, as the precision of a normal law.
#pragma once

#include <span>
#include <vector>

#include "core/algebra/estimates.hpp"

namespace cerise {

// From the values of the vertex classes followed by those of the edge classes.
ClassValues split_values(const ColoredGraph& graph, std::span<const double> values);

class DrawnPrecision {
 public:
  // Throws NumericalError unless the matrix is positive definite.
  DrawnPrecision(const ColoredGraph& graph, const ClassValues& values);

  double log_determinant() const { return log_determinant_; }
  // x'Kx
  double quadratic_form(const std::vector<double>& x) const;

 private:
  struct Term {
    int u, v;
    double factor;
  };

  std::vector<Term> terms_;
  double log_determinant_;
};

}  // namespace cerise
