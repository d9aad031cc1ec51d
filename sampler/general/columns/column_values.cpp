// The values of an open column: those that are held, and the draw of the others.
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

// Makes the image the inverse without the open variable, times these entries.
void ColumnRegression::find_image(const Values& column) {
  std::fill_n(image_.begin(), width_, 0.0);
  std::fill_n(coefficients_.begin(), pending_ + 1, 0.0);
  for (const auto& [v, value] : column) {
    const double negative = -value;
    subtract_rows(image_.data(), width_, &negative, stored_row(v), 0, 1);
    for (int t = 0; t <= pending_; ++t) coefficients_[t] += weights_[t] * rows_[t][v] * value;
  }
  subtract_rows(image_.data(), width_, coefficients_.data(), rows_[0], rows_.stride(),
                pending_ + 1);
}

void ColumnRegression::hold(const Values& held) {
  if (held.empty()) return;
  column_values_ = held;
  find_image(held);
  const double negative = -scatter_;
  subtract_rows(residuals_.data(), width_, &negative, image_.data(), 0, 1);
}

// Those of the first steps, at which their neighbors would have these values.
void ColumnRegression::find_coefficients(std::span<const double> values) {
  double* left = &image_[width_];
  std::fill_n(left, padded(entered_), 0.0);
  std::ranges::copy(values, left);
  for (int k = static_cast<int>(values.size()) - 1; k >= 0; --k) {
    const double value = left[k];
    coefficients_[k] = -value;
    subtract_rows(left, padded(k + 1), &value, rows_[pending_ + 1 + k] + width_, 0, 1);
  }
}

// The draw follows the steps: a neighbor that enters adds an independent normal along its
// direction, and one that leaves conditions the draw so far on being zero there. The choice of the
// edges has not seen the present values, so their normals are independent of the later steps.
ColumnRegression::Diagonal ColumnRegression::close(double nu, Random& random,
                                                   std::span<const double> present) {
  find_coefficients(present);
  const int first = pending_ + 1;
  const int count = static_cast<int>(steps_.size());
  for (int k = 0; k < count; ++k) {
    const Step& step = steps_[k];
    if (step.pivot > 0.0) {
      const double variance = weights_[first + k] / scatter_;
      const double mean = step.residual * variance;
      const double noise = standard_normal(random) * std::sqrt(variance);
      coefficients_[k] =
          mean + (k < std::ssize(present)
                      ? overrelaxation * (coefficients_[k] - mean) + fresh_share * noise
                      : noise);
      continue;
    }
    double so_far = 0.0;
    for (int i = 0; i < k; ++i) so_far += coefficients_[i] * rows_[first + i][step.place];
    coefficients_[k] = -so_far * weights_[first + k];
  }
  std::fill_n(&image_[width_], padded(entered_), 0.0);
  subtract_rows(&image_[width_], padded(entered_), coefficients_.data(), rows_[first] + width_,
                rows_.stride(), count);
  for (const int v : members_) column_values_.emplace_back(v, drawn(v));
  find_image(column_values_);

  const double gamma = 2.0 * standard_gamma(0.5 * nu, random) / scatter_;
  double value = gamma;
  for (const auto& [v, entry] : column_values_) value += entry * image_[v];

  image_[column_] = -1.0;
  std::copy_n(image_.begin(), width_, rows_[first]);
  weights_[first] = -1.0 / gamma;
  for (const int t : {pending_, first}) {
    lanes().subtract_squares(diagonal_.data(), rows_[t], weights_[t], width_);
  }
  const double ratio = gamma / weights_[pending_];
  rows_in_use_ = pending_ += 2;
  return {value, ratio};
}

}  // namespace cerise
