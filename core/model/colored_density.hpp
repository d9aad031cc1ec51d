// The density det(K)^((delta - 2) / 2) exp(-tr(D K) / 2) on any colored graph, as a function of one
// value for each class: the vertex classes, then the edge classes. All work is on dense matrices.
#pragma once

#include <Eigen/Cholesky>
#include <optional>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

// Throws InputError when the graph is too large for dense matrices, as the constructor below does.
void require_dense_size(const ColoredGraph& graph);

class ColoredDensity {
 public:
  ColoredDensity(const ColoredGraph& graph, const Wishart& law);

  int size() const { return static_cast<int>(lower_.rows()); }
  int dimension() const { return static_cast<int>(costs_.size()); }
  double exponent() const { return exponent_; }
  // The log of the volume, in the trace inner product, of a unit cube of values.
  double log_unit_volume() const;
  ClassValues by_class(const Eigen::VectorXd& values) const;

  // Minus infinity unless K is positive definite. In that case the gradient is one of the first
  // pivot that is not positive, and so points back towards the cone.
  double log_density(const Eigen::VectorXd& values, Eigen::VectorXd& gradient);

  // The factor of minus the Hessian of log det(K) / 2. Nothing when rounding leaves it without one.
  std::optional<Eigen::LLT<Eigen::MatrixXd>> curvature(const Eigen::VectorXd& values);

  // The K that maximizes log det(K) - tr(D K), by Newton's method. Nothing when there is none, or
  // it is singular up to rounding.
  std::optional<Eigen::VectorXd> unit_mode();

 private:
  struct Entry {
    int u, v, color;
    double weight;  // half of its number of places in K
  };

  // log det(K) / 2.
  double factorize(const Eigen::VectorXd& values);
  void invert_factor();
  // The gradient of that at the last K.
  Eigen::VectorXd slope();
  Eigen::VectorXd slope_of_failed_pivot() const;

  std::vector<Entry> entries_;  // u <= v
  int vertex_classes_;
  double exponent_;               // delta - 2
  Eigen::VectorXd costs_;         // the gradient of tr(D K) / 2
  Eigen::MatrixXd lower_, root_;  // the Cholesky factor of the last K, and its inverse
  int pivots_ = 0;                // that were positive
};

}  // namespace cerise
