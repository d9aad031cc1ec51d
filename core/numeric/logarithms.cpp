#include "core/numeric/logarithms.hpp"

#include <array>
#include <numbers>

namespace cerise {

double log_gamma(double x) {
#ifdef _WIN32
  return std::lgamma(x);  // MinGW's only stores a sign that nobody reads
#else
  int sign = 0;
  return ::lgamma_r(x, &sign);
#endif
}

double log_factorial(std::int64_t n) {
  constexpr int tabulated = 2048;
  static const auto table = [] {
    std::array<double, tabulated> values{};
    for (int i = 0; i < tabulated; ++i) values[i] = log_gamma(i + 1.0);
    return values;
  }();
  if (n < tabulated) return table[n];
  // Stirling's series; the next term is below 1e-12 here.
  static const double constant = 0.5 * std::log(2.0 * std::numbers::pi);
  const auto x = static_cast<double>(n);
  return (x + 0.5) * std::log(x) - x + constant + 1.0 / (12.0 * x);
}

}  // namespace cerise
