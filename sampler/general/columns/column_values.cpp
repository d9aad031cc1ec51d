// The draw of an open column's values. Each step has a direction: its variable, less the earlier
// directions times its factors. The column is minus the sum of these, each times a coefficient.
#include <algorithm>
#include <cmath>

#include "sampler/general/columns/column_regression.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// The correlation between a new value and the present one, and the share of the noise that is left.
// The step is exact only while their squares add up to 1.
constexpr double overrelaxation = -0.8;
constexpr double fresh_share = 0.6;

}  // namespace

// Those of the first steps, at which their neighbors have the present values.
void ColumnRegression::find_present_coefficients() {
  for (int k = 0; k < std::ssize(first_places_); ++k) {
    const double value = entries_[held_ + k].second;
    const double* earlier = factors(k);
    for (int t = 0; t < k; ++t) coefficients_[t] -= value * earlier[t];
    coefficients_[k] = -value;
  }
}

// A neighbor that enters adds an independent normal along its direction, and one that leaves
// conditions the draw so far on being zero there. The choice of the edges has not seen the present
// values, so their normals are independent of the later steps.
void ColumnRegression::draw_coefficients(Random& random, int overrelaxed) {
  for (int k = 0; k < step_count(); ++k) {
    const Step& step = steps_[k];
    if (step.pivot > 0.0) {
      const double variance = step.weight / scatter_;
      const double mean = step.residual * variance;
      const double noise = standard_normal(random) * std::sqrt(variance);
      coefficients_[k] =
          mean + (k < overrelaxed ? overrelaxation * (coefficients_[k] - mean) + fresh_share * noise
                                  : noise);
      continue;
    }
    double so_far = coefficients_[step.previous] * steps_[step.previous].pivot;
    for (int i = step.previous + 1; i < k; ++i) so_far -= coefficients_[i] * row(i)[step.place];
    coefficients_[k] = so_far * step.weight;
  }
}

PendingInverse::Diagonal ColumnRegression::close(double nu, Random& random, bool overrelaxes) {
  coefficients_.resize(steps_.size());
  if (overrelaxes) find_present_coefficients();
  draw_coefficients(random, overrelaxes ? static_cast<int>(first_places_.size()) : 0);
  entries_.resize(held_);
  for (int k = step_count() - 1; k >= 0; --k) {
    const Step& step = steps_[k];
    const double coefficient = coefficients_[k];
    const double* earlier = factors(k);
    for (int t = 0; t < k; ++t) coefficients_[t] -= coefficient * earlier[t];
    if (step.previous < 0 && is_neighbor(step.place))
      entries_.emplace_back(places_.variables()[step.place], -coefficient);
  }
  return inverse_->put_in(entries_, 2.0 * standard_gamma(0.5 * nu, random) / scatter_);
}

}  // namespace cerise
