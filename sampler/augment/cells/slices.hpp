// The random part of a slice step on many normal values at once, in vectors.
//
// Given x ~ N(m, s^2), draw a height under the density at x. The points above that height are those
// within a reach of m, and a uniform draw among those that obey any bounds keeps the truncated law
// (Damien and Walker 2001). It never rejects, and needs no distribution function. As in lanes.hpp,
// the bits do not depend on the processor.
#pragma once

#include <vector>

#include "sampler/target/random.hpp"

namespace cerise {

struct Slices {
  const double* values = nullptr;
  const double* means = nullptr;
  double variance = 1.0;
  int length = 0;  // a multiple of lane_block
  double* reaches = nullptr;
  double* uniforms = nullptr;  // in (0, 1)
};

using SliceLoop = void (*)(const Slices& slices, Random& random);

// Those that this processor can run, widest last.
std::vector<SliceLoop> usable_slice_loops();

inline void draw_slices(const Slices& slices, Random& random) {
  static const SliceLoop widest = usable_slice_loops().back();
  widest(slices, random);
}

}  // namespace cerise
