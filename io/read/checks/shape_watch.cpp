#include "io/read/checks/shape_watch.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

// In an elliptical law, this excess kurtosis doubles the variance of a correlation.
constexpr double kHeavyKurtosis = 3;
// In standard errors. Kurtosis is itself so skewed that a normal column passes this once in 20,000.
constexpr double kKurtosisErrors = 8;

}  // namespace

void ShapeWatch::add(const std::vector<double>& row) {
  for (std::size_t j = 0; j < sums_.size(); ++j) {
    Sums& sums = sums_[j];
    if (std::isnan(row[j])) continue;
    if (sums.count++ == 0) sums.origin = row[j];
    const double x = row[j] - sums.origin;
    sums.first += x;
    sums.second += x * x;
    sums.third += x * x * x;
    sums.fourth += x * x * x * x;
  }
}

bool ShapeWatch::has_heavy_tails(std::size_t column) const {
  const Sums& sums = sums_[column];
  const auto n = static_cast<double>(sums.count);
  const double mean = sums.first / n;
  const double variance = sums.second / n - mean * mean;
  const double fourth = (sums.fourth - 4 * mean * sums.third + 6 * mean * mean * sums.second) / n -
                        3 * mean * mean * mean * mean;
  return fourth / variance / variance - 3 >
         std::max(kHeavyKurtosis, kKurtosisErrors * std::sqrt(24 / n));
}

}  // namespace cerise
