// Normal and gamma draws whose values come from arithmetic and square roots alone, so that they do
// not depend on how a processor's library rounds a logarithm.
#pragma once

#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <cstdint>

#include "sampler/target/random.hpp"

namespace cerise {

inline double standard_normal(Random& random) {
  struct Bits {
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return (result_type{1} << 52U) - 1; }
    result_type operator()() { return static_cast<result_type>(source.uniform() * 0x1p52); }
    Random& source;
  } bits{random};
  return boost::random::normal_distribution<double>()(bits);
}

// By the method of Marsaglia and Tsang, for a shape of at least 1 and a rate of 1.
inline double standard_gamma(double shape, Random& random) {
  const double d = shape - 1.0 / 3.0;
  const double c = 1.0 / std::sqrt(9.0 * d);
  for (;;) {
    const double z = standard_normal(random);
    const double root = 1.0 + c * z;
    if (root <= 0.0) continue;
    const double cube = root * root * root;
    const double u = random.uniform();
    if (u < 1.0 - 0.0331 * z * z * z * z) return d * cube;
    if (std::log(u) < 0.5 * z * z + d * (1.0 - cube + std::log(cube))) return d * cube;
  }
}

}  // namespace cerise
