// The mixture of the normal laws that posterior draws of K give, on any graphs.
//
// With many parameters and few rows, one draw outweighs all others at a new row, and the plain mean
// of the densities is then far too low. The density is instead built up one variable at a time.
// Each variable's law is the mean of its conditional laws under the draws, weighted by how well
// these fit the variables before it. That is the plain mean again, but for one thing: whenever too
// few draws carry the weights, the weights are flattened. So it is a true density for any number of
// draws, and tends to the posterior predictive one as they grow.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/algebra/estimates.hpp"

namespace cerise {

// From the values of the vertex classes followed by those of the edge classes.
ClassValues split_values(const ColoredGraph& graph, std::span<const double> values);

class PrecisionMixture {
 public:
  PrecisionMixture();
  PrecisionMixture(PrecisionMixture&&) noexcept;
  ~PrecisionMixture();

  // Throws NumericalError unless the matrix is positive definite.
  void add(const ColoredGraph& graph, const ClassValues& values);
  bool empty() const;

  struct Density {
    double log = 0.0;  // without the powers of 2 pi
    bool is_plain_mean = true;
  };
  Density density(const std::vector<double>& x) const;

 private:
  struct Draws;
  std::unique_ptr<Draws> draws_;
};

}  // namespace cerise
