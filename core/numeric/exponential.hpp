// An exponential from arithmetic alone, for values that must not depend on the processor.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace cerise {

// Right to about 14 digits. Arguments beyond 700 in size count as 700.
inline double portable_exp(double x) {
  if (std::isnan(x)) return x;
  x = std::clamp(x, -700.0, 700.0);
  const auto twos = static_cast<std::int64_t>(x * std::numbers::log2e + (x < 0.0 ? -0.5 : 0.5));
  const double rest = x - static_cast<double>(twos) * std::numbers::ln2;
  // The Pade approximant of order 6, which is (even + odd) / (even - odd).
  const double square = rest * rest;
  const double even = 665280.0 + square * (75600.0 + square * (840.0 + square));
  const double odd = rest * (332640.0 + square * (10080.0 + square * 42.0));
  return (even + odd) / (even - odd) * std::bit_cast<double>((twos + 1023) << 52);
}

}  // namespace cerise
