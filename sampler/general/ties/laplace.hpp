// The normal approximation to K given a graph, at its mode, and a leap between two such laws.
#pragma once

#include "core/model/any_graph/curvature.hpp"
#include "sampler/general/columns/column_sweep.hpp"

namespace cerise {

class LaplaceLaw {
 public:
  explicit LaplaceLaw(int size) : mode_(size), work_(size, size) {}

  // Runs Newton's method until the result no longer depends on the guess, which lives on the graph
  // and need not be positive definite. Returns false when rounding stops it before.
  bool fit(const OrbitGraph& structure, const Statistics& statistics, const PaddedMatrix& guess);
  const Precision& mode() const { return mode_; }

  double log_density(const PaddedMatrix& entries);
  // Returns false when the draw is not positive definite.
  bool draw(Random& random, Precision& precision);

 private:
  Precision mode_;
  Curvature curvature_;
  PaddedMatrix factor_, work_;
  AlignedDoubles step_;
};

// Variables whose ties and whose edges' ties are proposed together. On a ring of strongly dependent
// variables, either kind of tie can fit far worse alone than both do, and no jump crosses that.
using Region = std::vector<int>;  // orbits on the diagonal

std::vector<Region> leap_regions(const SymmetryOrbits& orbits);

// Ties the region's variables with all wholly present orbits of their edges, or unties them all,
// and draws K afresh. Does nothing where some of these are tied and others not.
void leap(const Region& region, GeneralState& state, const Statistics& statistics, Random& random,
          MoveCounts& counts);

}  // namespace cerise
