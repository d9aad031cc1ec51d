// The parts of the general space's default prior that the comparison of groups shares.
#pragma once

#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {

// The log probability that just these entries differ between groups, and in these ways, given the
// pairs that have an edge in any group. None differs with probability 1/2, and k of them with a
// probability proportional to 1 / ((k + 1) (k + 2)). So many variables are tied by force.
double log_prior_of_differences(const OrbitCounts& counts, int forced_ties);

// The part of that which chooses so many of the entries to differ.
double log_prior_of_differing(int differing, int entries);

}  // namespace cerise
