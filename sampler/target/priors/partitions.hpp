// The prior on the edges and ties of an orbit that may hold in part.
#pragma once

#include <span>

#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {

// For each entry of an orbit, the number of the first entry of its color, or -1 where it is absent,
// and the number of entries of that color.
struct EntryColor {
  int first = -1;
  int size = 0;
};

// Enters the orbit into the counts, or with a sign of -1 takes it out.
void count_partial_orbit(std::span<const EntryColor> entries, int first_number, bool diagonal,
                         int groups, int sign, OrbitCounts& counts);

}  // namespace cerise
