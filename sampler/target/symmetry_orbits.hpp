// How a suspected symmetry splits the entries of K into orbits, within which ties may lie.
#pragma once

#include <algorithm>
#include <vector>

#include "cerise/prior.hpp"
#include "core/data/group_layout.hpp"
#include "core/graph/permutation.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

inline bool moves_anything(const std::vector<Permutation>& generators) {
  return std::ranges::any_of(generators, [](const Permutation& g) { return !g.moved().empty(); });
}

// Entries that the group maps to one another: all on the diagonal, or all above it. They are in the
// order in which the generators reach them from the first.
struct Orbit {
  std::vector<Pair> entries;

  int size() const { return static_cast<int>(entries.size()); }
  bool is_diagonal() const { return entries[0].first == entries[0].second; }
};

// Only entries in the row or column of a moved variable are listed.
class SymmetryOrbits {
 public:
  SymmetryOrbits(int size, const std::vector<Permutation>& generators);
  // An orbit holds the same entry in each group. Pairs across groups are not listed.
  static SymmetryOrbits of_groups(const GroupLayout& layout);

  bool empty() const { return orbits_.empty(); }
  int count() const { return static_cast<int>(orbits_.size()); }
  // Those on the diagonal come first.
  const Orbit& operator[](int orbit) const { return orbits_[orbit]; }

  // -1 where the group moves neither variable.
  int of(int u, int v) const { return empty() ? -1 : index_[u * size_ + v]; }
  bool moves(int v) const { return of(v, v) >= 0; }

 private:
  std::size_t size_;
  std::vector<Orbit> orbits_;
  std::vector<int> index_;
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
};

// What a prior is shown in the general space.
class OrbitView : public GraphView {
 public:
  virtual const OrbitCounts& orbit_counts() const = 0;
};

}  // namespace cerise
