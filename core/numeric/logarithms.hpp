// Logarithms of factorials and of long products.
#pragma once

#include <cmath>
#include <cstdint>

namespace cerise {

// Unlike std::lgamma, safe to call from several threads. x > 0.
double log_gamma(double x);

// Tabulated for small n.
double log_factorial(std::int64_t n);

inline double log_choose(std::int64_t n, std::int64_t k) {
  return log_factorial(n) - log_factorial(k) - log_factorial(n - k);
}

// The logarithm of a product of positive factors, with few calls of log.
class LogProduct {
 public:
  void multiply(double factor) {
    product_ *= factor;
    if (product_ > 1e100 || product_ < 1e-100) {
      sum_ += std::log(product_);
      product_ = 1.0;
    }
  }
  double log() const { return product_ == 1.0 ? sum_ : sum_ + std::log(product_); }

 private:
  double product_ = 1.0;
  double sum_ = 0.0;
};

}  // namespace cerise
