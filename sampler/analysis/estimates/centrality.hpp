// Sums of partial correlations that say how central each variable is, from draws of K.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/algebra/estimates.hpp"
#include "core/data/group_layout.hpp"
#include "core/model/intervals.hpp"

namespace cerise {

// A label for each variable, or empty.
using Communities = std::vector<int>;

// By variable. Empty without draws, and the bridges also without communities.
struct Centralities {
  std::vector<CredibleInterval> strength;            // of its absolute partial correlations
  std::vector<CredibleInterval> expected_influence;  // the same with their signs
  // Those two, over its edges to other communities.
  std::vector<CredibleInterval> bridge_strength;
  std::vector<CredibleInterval> bridge_influence;
  CredibleInterval global_strength;  // over all edges, each once
};

struct CentralityKind {
  const char* key;  // in results
  std::vector<CredibleInterval> Centralities::*of_variables;
  bool absolute;
  bool bridges;
};

inline constexpr std::array<CentralityKind, 4> kCentralityKinds{{
    {"strength", &Centralities::strength, true, false},
    {"expected_influence", &Centralities::expected_influence, false, false},
    {"bridge_strength", &Centralities::bridge_strength, true, true},
    {"bridge_expected_influence", &Centralities::bridge_influence, false, true},
}};

class CentralityDraws {
 public:
  CentralityDraws(const GroupLayout& layout, Communities communities);

  // On all places of the layout.
  void add(const ColoredGraph& graph, const ClassValues& precision);
  std::uint64_t count() const { return count_; }

  // Of the first group.
  Centralities intervals(double level) const;
  // The second group's less the first's, taken within each draw.
  Centralities differences(int first, int second, double level) const;

 private:
  using Series = std::vector<double>;  // by draw
  using SeriesOfPlaces = std::vector<Series>;

  // `of_variable` makes one series of those of a variable's places.
  template <class OfVariable>
  Centralities summarized(OfVariable of_variable, double level) const;

  GroupLayout layout_;
  Communities communities_;
  std::array<SeriesOfPlaces, kCentralityKinds.size()> sums_;
  std::uint64_t count_ = 0;
};

}  // namespace cerise
