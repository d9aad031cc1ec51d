// A step that keeps any law on the line and needs no tuning (Neal 2003).
#pragma once

#include <cmath>

#include "sampler/target/random.hpp"

namespace cerise {

// It is quickest where `width` is a few standard deviations, which must not depend on x.
template <class LogDensity>
double slice_step(double x, double width, const LogDensity& log_density, Random& random) {
  constexpr int most_widths = 32;
  constexpr int most_halvings = 100;
  const double height = log_density(x) + std::log(random.uniform());
  if (!std::isfinite(height)) return x;
  double left = x - width * random.uniform();
  double right = left + width;
  int to_left = random.index(most_widths);
  int to_right = most_widths - 1 - to_left;
  for (; to_left > 0 && log_density(left) > height; --to_left) left -= width;
  for (; to_right > 0 && log_density(right) > height; --to_right) right += width;
  for (int i = 0; i < most_halvings; ++i) {
    const double tried = left + (right - left) * random.uniform();
    if (log_density(tried) > height) return tried;
    (tried < x ? left : right) = tried;
  }
  return x;
}

// The Metropolis-Hastings test, mostly without a logarithm. NaN fails it.
inline bool passes_test(double log_ratio, Random& random) {
  const double uniform = random.uniform();
  return uniform < 1.0 + log_ratio || std::log(uniform) < log_ratio;
}

}  // namespace cerise
