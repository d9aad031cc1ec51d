// The autocovariances of several chains, averaged, computed as far as they are asked for.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace cerise {

class Autocovariance {
 public:
  // Centered chains of the given length, one after the other. They must outlive this object.
  Autocovariance(std::span<const double> centered, std::size_t length)
      : centered_(centered), length_(length) {}

  // With the chains' length as the divisor at every lag.
  double operator()(std::size_t lag);

 private:
  double direct(std::size_t lag) const;
  void transform();

  std::span<const double> centered_;
  std::size_t length_;
  std::vector<double> all_lags_;
};

}  // namespace cerise
