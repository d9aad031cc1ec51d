#include "sampler/general/columns/column_plan.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace cerise {
namespace {

// There is a further part for so many neighbors of a typical variable, whose flips then take most
// of the time, and for so much of its inflation.
constexpr double neighbors_for_a_part = 32;
constexpr double inflation_for_a_part = 4;
constexpr int most_parts = 4;

constexpr double least_inflation = 8;
// Their updates then take about half as long as those of all variables.
constexpr double largest_inflated_share = 0.3;

}  // namespace

ColumnPlan ColumnPlan::suiting(const GeneralState& state) {
  const Precision& precision = state.precision;
  std::vector<std::pair<double, int>> inflations;
  for (int v = 0; v < state.size(); ++v) {
    if (!state.structure.space().orbits().moves(v))
      inflations.emplace_back(precision.entries[v][v] * precision.covariance[v][v], v);
  }
  ColumnPlan plan;
  if (std::ssize(inflations) < many_unmoved_variables) return plan;
  std::ranges::sort(inflations, std::greater());
  const double neighbors = 2.0 * state.structure.edge_count() / state.size();
  const double median = inflations[inflations.size() / 2].first;
  plan.parts += static_cast<int>(
      std::clamp(std::min(neighbors / neighbors_for_a_part, median / inflation_for_a_part), 0.0,
                 most_parts - 1.0));
  inflations.resize(
      static_cast<std::size_t>(largest_inflated_share * static_cast<double>(inflations.size())));
  for (const auto& [inflation, v] : inflations) {
    if (inflation >= least_inflation) plan.inflated.push_back(v);
  }
  std::ranges::sort(plan.inflated);
  return plan;
}

void ColumnPlan::save(Packer& out) const {
  out.count(parts - 1);
  out.count(inflated.size());
  for (const int v : inflated) out.count(v);
}

void ColumnPlan::restore(Unpacker& in, const GeneralSpace& space) {
  parts = 1 + static_cast<int>(in.count(most_parts - 1));
  inflated.resize(in.count(space.size()));
  for (int before = -1; int& v : inflated) {
    v = static_cast<int>(in.count(space.size() - 1));
    Unpacker::require(std::exchange(before, v) < v && !space.orbits().moves(v));
  }
}

}  // namespace cerise
