// How much each variable is bound up with the others, from draws of K.
#pragma once

#include <cstdint>
#include <vector>

#include "core/algebra/estimates.hpp"
#include "core/model/intervals.hpp"

namespace cerise {

// By variable; empty without draws.
struct VariableMeasures {
  std::vector<CredibleInterval> strength;   // the sum of its absolute partial correlations
  std::vector<CredibleInterval> explained;  // the share of its variance that the others explain
  double level = 0.0;
  std::uint64_t draws = 0;
};

class VariableTally {
 public:
  explicit VariableTally(int size) : strengths_(size), explained_(size) {}

  // Each draw is inverted, so few are taken of many variables.
  static std::uint64_t affordable_draws(int size);

  // A draw that rounding has made singular is passed over.
  void add(const ColoredGraph& graph, const ClassValues& precision);
  VariableMeasures finish(double level) &&;

 private:
  std::vector<std::vector<double>> strengths_, explained_;
};

}  // namespace cerise
