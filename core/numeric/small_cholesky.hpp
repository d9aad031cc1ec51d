// Cholesky factorization of the small matrices behind class terms, in storage that is reused.
#pragma once

#include <cmath>

namespace cerise {

// A pivot below this share of the entries that it came from has lost too many digits to trust.
inline constexpr double least_relative_pivot = 1e-11;

// Overwrites row i of a lower triangle, stored with the given stride, by its row of the Cholesky
// factor, given the rows above. Returns the pivot: the square of the new diagonal entry.
inline double eliminate_row(double* lower, int stride, int i) {
  double* row = lower + static_cast<long>(i) * stride;
  double pivot = row[i];
  for (int j = 0; j < i; ++j) {
    const double* above = lower + static_cast<long>(j) * stride;
    double value = row[j];
    for (int k = 0; k < j; ++k) value -= row[k] * above[k];
    row[j] = value / above[j];
    pivot -= row[j] * row[j];
  }
  row[i] = pivot > 0.0 ? std::sqrt(pivot) : 0.0;
  return pivot;
}

}  // namespace cerise
