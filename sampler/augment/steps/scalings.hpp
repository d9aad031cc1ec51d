// The ways to multiply rows and columns of K that keep its ties, and what the prior says of them.
// Other unknowns can undo such a change, so the likelihood is flat along it, and steps on K alone
// would follow it only by 1 / sqrt(n) at a time.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/numeric/matrix_view.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// A log density of the logarithm x of a factor, Jacobians included.
struct ScalingLaw {
  double linear = 0.0;
  double curvature = 0.0;
  double by_factor = 0.0, by_square = 0.0, by_inverse_square = 0.0;

  double operator()(double x) const {
    const double factor = std::exp(x);
    return x * (linear - 0.5 * curvature * x) + factor * (by_factor + by_square * factor) +
           by_inverse_square / (factor * factor);
  }
};

// Variables that take one factor, the same in all groups.
using ScalingSet = std::vector<int>;

class Scalings {
 public:
  // Of the K of each group, which it changes. Those and the model must outlive it.
  Scalings(MatrixStack& precisions, const ColoredGraph& graph, const Model& model);
  // Of matrices without zeros, ties or prior.
  explicit Scalings(MatrixStack& precisions);

  // The smallest sets.
  const std::vector<ScalingSet>& sets() const { return sets_; }
  const ScalingSet& all() const { return all_; }

  ScalingLaw law(const ScalingSet& set) const;
  void apply(const ScalingSet& set, double factor);

  // Applies all that was applied here to the values of the graph. Returns whether there was any.
  bool repeat_on(Point& point) const;

 private:
  MatrixStack& precisions_;
  const Scale* scale_ = nullptr;
  ScalingSet all_;
  std::vector<ScalingSet> sets_;
  std::vector<double> powers_;   // by variable: of its factor, from the determinant and Jacobian
  std::vector<double> factors_;  // so far
};

}  // namespace cerise
