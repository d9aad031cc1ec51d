// Variable selection on a tile of arrows, with the coefficients integrated out.
#pragma once

#include <vector>

#include "sampler/augment/lags/arrow_counts.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// Its entries go row by row. In units of their priors' widths, they have the log likelihood
// b'x - x'Hx / 2.
struct ArrowTile {
  const std::vector<int>& from;
  const std::vector<int>& to;
  ConstView curvatures;
  const double* linear;
};

// Redraws which arrows are there, and then their coefficients. The others are 0. Throws
// NumericalError, with the coefficients as they were, if rounding spoils H.
void redraw_selection(const ArrowTile& tile, ArrowCounts& counts, std::vector<double>& coefficients,
                      Random& random);

}  // namespace cerise
