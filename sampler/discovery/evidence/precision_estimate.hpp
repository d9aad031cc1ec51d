// An estimate of each entry of K, with its error.
#pragma once

#include <cmath>
#include <vector>

#include "cerise/matrix.hpp"
#include "sampler/discovery/poll.hpp"

namespace cerise {

// Off the diagonal, an entry has about the variance share * (K_uu K_vv + K_uv^2) / freedom.
struct PrecisionEstimate {
  Matrix values;
  Matrix variance_shares;  // of what the inverse of the scatter matrix would have
  double freedom = 1.0;
  std::vector<double> variances = {};  // of the variables

  double unit(int u, int v) const { return std::sqrt(values(u, u)) * std::sqrt(values(v, v)); }
};

// Regresses each end of a pair on the other and on its likely neighbors. Where the rows are many
// and those neighbors leave dependence unexplained, it inverts the scatter matrix instead.
PrecisionEstimate estimate_precision(const Matrix& scatter, double rows, const Poll& poll);

}  // namespace cerise
