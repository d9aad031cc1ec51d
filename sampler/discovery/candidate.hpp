// A symmetry that the search considers, and the price of having looked for it.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/target/symmetry_search.hpp"

namespace cerise {

using VariableSets = std::vector<std::vector<int>>;

struct Candidate {
  WeighedSymmetry symmetry;
  // Minus the log of its prior probability among all that its source could have proposed.
  double price = 0.0;
  std::uint64_t fingerprint = 0;  // the same for symmetries with the same orbits of entries
  bool ties_edges = false;        // clearly enough; else its log odds are at most the shortfall
};

// Each list is a cycle.
Permutation permutation_of_cycles(const VariableSets& cycles, int size);
// Those of two or more variables.
VariableSets cycles_of_permutation(const Permutation& permutation);

// The price of any permutation of `size` variables with so many cycles of one length.
double price_of_cycles(int size, int length, int cycles);
// A mirror, or rings that turn together. All cycles have one length.
Candidate cyclic_candidate(const VariableSets& cycles, int size);
// Each set is exchangeable. With `alike`, sets of one size can also take each other's place.
Candidate exchangeable_candidate(const VariableSets& sets, int size, bool alike);
// The group that both generate, at the price of both.
Candidate joined_candidate(const Candidate& first, const Candidate& second);

// Generators of all permutations of the lists, which have one length and move as wholes.
std::vector<Permutation> exchanges_of_lists(const VariableSets& lists, int size);
// The permutation that takes each list to the next, and the last to the first.
Permutation turn_of_lists(const VariableSets& lists, int size);

// Whether they are one permutation that only swaps.
bool is_mirror(const std::vector<Permutation>& generators);
// Sorted.
std::vector<int> moved_variables(const std::vector<Permutation>& generators);
// For each variable, the first one of its orbit.
std::vector<int> orbit_leaders(const std::vector<Permutation>& generators, int size);
// Whether the first orbits each lie within one of the second.
bool orbits_refine(const std::vector<int>& finer, const std::vector<int>& coarser);

}  // namespace cerise
