// How much each variable is bound up with the others, from draws of K.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/algebra/estimates.hpp"
#include "sampler/analysis/estimates/centrality.hpp"

namespace cerise {

// By variable; empty without draws.
struct VariableMeasures : Centralities {
  std::vector<CredibleInterval> explained;  // the share of its variance that the others explain
  double level = 0.0;
  std::uint64_t draws = 0;
};

class VariableTally {
 public:
  VariableTally(int size, Communities communities)
      : centralities_(GroupLayout(size), std::move(communities)), explained_(size) {}

  // Each draw is inverted, so few are taken of many variables.
  static std::uint64_t affordable_draws(int size);

  // A draw that rounding has made singular is passed over.
  void add(const ColoredGraph& graph, const ClassValues& precision);
  VariableMeasures finish(double level) &&;

 private:
  CentralityDraws centralities_;
  std::vector<std::vector<double>> explained_;
};

}  // namespace cerise
