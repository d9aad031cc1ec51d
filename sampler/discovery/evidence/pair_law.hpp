// The law of the entries off the diagonal where there is no symmetry, fitted to their estimates.
#pragma once

#include <vector>

#include "sampler/discovery/evidence/precision_estimate.hpp"

namespace cerise {

// How much the hypothesis of no symmetry knows. The plain one knows the share of edges, the law of
// their values, and that they gather in clusters and at hubs. The patterned one also learns what
// makes chains, grids and the items of one factor repeat themselves.
enum class Baseline { plain, patterned };

struct PairEstimate {
  double partial;  // the entry over sqrt(K_uu K_vv)
  double noise;    // the variance of that, were it 0
  double probability;
  double prior = 0.0;    // of an edge
  double density = 0.0;  // of the partial correlation among the other edges

  double log_density_if_zero() const;
  double log_density_if_either() const;
};

struct PairLaw {
  std::vector<PairEstimate> pairs;  // u < v, by v and then by u
  Baseline baseline;
};

// The patterned law gives way to the plain one unless it fits clearly better.
PairLaw fit_pair_law(const PrecisionEstimate& estimate, Baseline baseline, const Poll& poll);

// The normal density, and that of a law wide enough for any partial correlation.
double bell(double distance, double variance);
double wide_partial_density(double partial, double noise);

// The number of entries that a wide law counts for in a kernel estimate.
inline constexpr double kWideLawWeight = 2.0;

}  // namespace cerise
