// How a suspected symmetry, candidate classes and groups split the entries of K into the sets
// within which ties may lie. All are called orbits here.
#pragma once

#include <algorithm>
#include <vector>

#include "cerise/prior.hpp"
#include "core/graph/permutation.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

inline bool moves_anything(const std::vector<Permutation>& generators) {
  return std::ranges::any_of(generators, [](const Permutation& g) { return !g.moved().empty(); });
}

// Whether the general space has ties within a group of rows.
inline bool proposes_ties(const TargetSettings& settings) {
  return moves_anything(settings.symmetry) || !settings.candidate_classes.empty();
}

// Whether the values of a draw are as in partial_values.hpp.
inline bool has_partial_values(const TargetSettings& settings) {
  return settings.ties_partial_correlations && proposes_ties(settings);
}

// Entries that the group maps to one another, or a candidate class: all on the diagonal, or all
// above it.
struct Orbit {
  std::vector<Pair> entries;

  int size() const { return static_cast<int>(entries.size()); }
  bool is_diagonal() const { return entries[0].first == entries[0].second; }
};

// Just the entries in the row or column of a *moved* variable are listed. That is one that a
// generator moves or a candidate class touches.
class SymmetryOrbits {
 public:
  SymmetryOrbits(int size, const std::vector<Permutation>& generators);
  // Orbits and candidate classes that overlap are joined. With ties of partial correlations, every
  // variable is moved, and is an orbit by itself. An orbit has the entries of the first group, then
  // those of the second, and so on. Pairs across groups are not listed.
  SymmetryOrbits(const GroupLayout& layout, const TargetSettings& settings);

  bool empty() const { return orbits_.empty(); }
  int count() const { return static_cast<int>(orbits_.size()); }
  // Those on the diagonal come first.
  const Orbit& operator[](int orbit) const { return orbits_[orbit]; }
  // Whether any entries of an orbit may be tied, and not just all or none.
  bool hold_in_part() const { return hold_in_part_; }

  // -1 where neither variable is moved.
  int of(int u, int v) const { return empty() ? -1 : places_[u * size_ + v].orbit; }
  bool moves(int v) const { return of(v, v) >= 0; }

  // The listed entries have numbers, orbit after orbit. The others have -1.
  int number(int u, int v) const { return empty() ? -1 : places_[u * size_ + v].number; }
  int first_number(int orbit) const { return first_numbers_[orbit]; }
  int entry_count() const { return first_numbers_.back(); }

 private:
  struct Place {
    int orbit = -1;
    int number = -1;
  };

  void add(Orbit orbit);

  std::size_t size_;
  std::vector<Orbit> orbits_;
  std::vector<int> first_numbers_ = {0};
  std::vector<Place> places_;
  bool hold_in_part_ = false;
};

struct OrbitCounts {
  int fixed_pairs = 0;  // that are an orbit by themselves
  int fixed_edges = 0;
  int variable_orbits = 0;  // from here on, orbits have two or more members
  int tied_variable_orbits = 0;
  int pair_orbits = 0;
  int occupied_orbits = 0;  // with an edge
  int tied_orbits = 0;
  // Sums over the occupied orbits that are not tied, each with k edges on m pairs.
  int further_edges = 0;    // k - 1
  int missing_edges = 0;    // m - k
  double log_filled = 0.0;  // log (k / m)
  // Orbits that hold in part leave the first two sums alone, and add to the third the log
  // probability of their edges. This is that of their ties, given their edges.
  double log_partitions = 0.0;
  // With groups as well: the orbits on the diagonal and the occupied ones, and those of them in
  // which the groups differ. The others are counted above as those of one group.
  int compared_orbits = 0;
  int differing_orbits = 0;
  int differing_pair_orbits = 0;  // that are among the occupied orbits above
};

// What a prior is shown in the general space.
class OrbitView : public GraphView {
 public:
  virtual const OrbitCounts& orbit_counts() const = 0;
};

}  // namespace cerise
