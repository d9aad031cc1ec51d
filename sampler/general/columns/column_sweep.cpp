#include "sampler/general/columns/column_sweep.hpp"

#include <algorithm>

#include "core/numeric/logarithms.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// Beyond so many variables, new values for a column cost far more than the choice of its edges.
constexpr double variables_of_cheap_values = 400;
constexpr double least_chance_of_values = 0.125;
// A smaller column takes less time than a look at the clock is worth.
constexpr int columns_between_stops = 16;

}  // namespace

double chance_of_new_values(int size) {
  return std::clamp(variables_of_cheap_values / size, least_chance_of_values, 1.0);
}

bool ColumnSweep::open(const GeneralState& state, const Statistics& statistics, int j) {
  if (!regression_.open(j, statistics.scatter[j])) return false;
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  before_.clear();
  held_.clear();
  state.structure.for_neighbors(j, [&](int v) {
    if (!orbits.moves(v)) return before_.push_back(v);
    held_.emplace_back(v, state.precision.entries[j][v]);
  });
  regression_.hold(held_);
  if (regression_.enter_all(before_)) return true;
  regression_.abandon();
  return false;
}

// The choice of the edges does not depend on their values. So where it leaves the edges as they
// were, the old values are as good a draw as new ones.
bool ColumnSweep::keeps_values(const OrbitGraph& structure, int j, Random& random) const {
  if (chance_of_values_ == 1.0) return false;
  std::size_t neighbors = 0;
  structure.for_neighbors(j, [&](int) { ++neighbors; });
  return neighbors == before_.size() + held_.size() &&
         std::ranges::all_of(before_, [&](int v) { return structure.has_edge(j, v); }) &&
         !random.chance(chance_of_values_);
}

bool ColumnSweep::follow_factor(const GeneralState& state) {
  if (!state.factor_sparsely(next_factor_)) return false;
  std::swap(factor_, next_factor_);
  regression_.follow(factor_);
  return true;
}

void ColumnSweep::run(GeneralState& state, const Statistics& statistics, Random& random,
                      MoveCounts& counts, const Options& options) {
  OrbitGraph& structure = state.structure;
  const SymmetryOrbits& orbits = structure.space().orbits();
  PaddedMatrix& entries = state.precision.entries;
  LogProduct determinant_ratio;
  regression_.attach(state.precision.covariance);
  bool is_sparse = options.may_factor;
  for (int j = 0; j < state.size(); ++j) {
    if (orbits.moves(j)) continue;
    if (is_sparse && regression_.is_full()) is_sparse = follow_factor(state);
    if (j % columns_between_stops == columns_between_stops - 1) stop_point();
    if (!open(state, statistics, j)) {
      ++counts.failures;
      structure.for_neighbors(j, [&](int v) {
        if (options.averages != nullptr && !orbits.moves(v)) options.averages->add(j, v, 0.5);
      });
      continue;
    }
    if (options.flips) {
      choice_.run({regression_, structure, all_, j, statistics.scatter[j][j]}, random, counts,
                  options.averages);
      if (keeps_values(structure, j, random)) {
        regression_.abandon();
        continue;
      }
    }
    values_before_.clear();
    if (options.overrelaxes) {
      for (const int v : before_) values_before_.push_back(entries[j][v]);
    }
    const ColumnRegression::Diagonal diagonal =
        regression_.close(statistics.nu, random, values_before_);
    determinant_ratio.multiply(diagonal.determinant_ratio);
    entries[j][j] = diagonal.value;
    for (const int v : before_) entries.set_symmetric(j, v, 0.0);
    structure.for_neighbors(j, [&](int v) {
      if (!orbits.moves(v)) entries.set_symmetric(j, v, regression_.drawn(v));
    });
  }
  if (is_sparse) follow_factor(state);
  regression_.detach();
  state.precision.log_determinant += determinant_ratio.log();
}

}  // namespace cerise
