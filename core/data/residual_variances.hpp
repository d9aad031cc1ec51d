// A cautious estimate of each variable's variance given all the others.
#pragma once

#include <vector>

#include "core/data/sample.hpp"

namespace cerise {

struct ResidualVariances {
  // In the units of the scatter matrix, and at most its diagonal over the degrees of freedom.
  std::vector<double> variances;
  double mean_predictors = 0.0;  // that the regressions behind them have
};

// A variable's estimate changes with its own units only, and n may be far below p. With groups it
// is one value for all of them, which leans toward the group where the variable is best predicted.
ResidualVariances residual_variances(const Sample& sample);

}  // namespace cerise
