// What the data say of each entry of K, against the hypothesis of no symmetry. Under that, an
// entry's value is distributed like those of the other entries. So two entries that agree are
// evidence only as far as entries do not all agree.
#pragma once

#include <vector>

#include "sampler/discovery/evidence/pair_law.hpp"

namespace cerise {

struct EntryEvidence {
  double value = 0.0;     // on the diagonal, its logarithm
  double variance = 1.0;  // off the diagonal, that at a value of 0
  double partial = 0.0;   // the value over sqrt(K_uu K_vv)
  double edge_prior = 0.0;
  double edge_probability = 0.0;
  // Log likelihood ratios of "it is zero" and of "it is an edge", against not knowing which.
  double if_zero = 0.0;
  double if_edge = 0.0;
  // Log densities of the value, for an edge: among the other entries, and with that law
  // and a wide one mixed evenly.
  double log_density = 0.0;
  double log_wide_density = 0.0;
};

class Entries {
 public:
  // Only variables with one label may be exchanged; no labels allow all.
  Entries(const PrecisionEstimate& estimate, Baseline baseline, std::vector<int> labels,
          const Poll& poll);

  int size() const { return size_; }
  static int index(int u, int v) { return u < v ? v * (v + 1) / 2 + u : u * (u + 1) / 2 + v; }
  const EntryEvidence& operator()(int u, int v) const { return entries_[index(u, v)]; }

  // Whether the pairs follow the patterned baseline.
  bool has_patterns() const { return has_patterns_; }

  bool may_tie(int u, int v) const { return labels_.empty() || labels_[u] == labels_[v]; }
  // Variables without any edge are alike for no reason that a user would call a symmetry, so a
  // search of the data leaves them apart, unless there are only two.
  bool may_match(int u, int v) const { return may_tie(u, v) && !(is_idle_[u] && is_idle_[v]); }

 private:
  void weigh_diagonal(const PrecisionEstimate& estimate, Baseline baseline);
  void weigh_pairs(const PrecisionEstimate& estimate, Baseline baseline, const Poll& poll);

  int size_;
  std::vector<int> labels_;
  std::vector<EntryEvidence> entries_;
  std::vector<bool> is_idle_;
  bool has_patterns_ = false;
};

}  // namespace cerise
