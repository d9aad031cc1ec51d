// The posterior mean of the inverse of K, from draws of K.
#pragma once

#include <cstdint>

#include "cerise/matrix.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

class CovarianceMean {
 public:
  explicit CovarianceMean(int size) : inverses_(size, size), precisions_(size, size) {}

  static std::uint64_t affordable_draws(int size);

  // A draw that rounding has made singular is passed over.
  void add(const ColoredGraph& graph, const ClassValues& precision);

  // The mean of K is known better than these draws know it, and their error in it is taken off to
  // first order. The result is at least the inverse of that mean, and empty without any draw.
  Matrix finish(const Matrix& precision_mean) &&;

 private:
  Matrix inverses_, precisions_;  // sums
  double draws_ = 0.0;
};

}  // namespace cerise
