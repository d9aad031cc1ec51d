#include "sampler/general/columns/column_sweep.hpp"

#include <algorithm>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// Beyond so many variables, new values for a column cost far more than the choice of its edges.
constexpr double variables_of_cheap_values = 400;
constexpr double least_chance_of_values = 0.125;
// A smaller column takes less time than a look at the clock is worth.
constexpr int columns_between_stops = 16;
// The jumps of a moved variable cost several times its column.
constexpr int further_turns_of_moved = 2;

}  // namespace

double chance_of_new_values(int size) {
  return std::clamp(variables_of_cheap_values / size, least_chance_of_values, 1.0);
}

std::span<const int> ColumnSweep::candidates_of(int j, const Options& options) const {
  if (!options.flips) return {};
  const int size = static_cast<int>(all_.size());
  const int parts = options.plan.parts;
  const auto part = static_cast<int>((options.number + j) % parts);
  return {all_.begin() + size * part / parts, all_.begin() + size * (part + 1) / parts};
}

void ColumnSweep::read_column(const GeneralState& state, int j) {
  before_.clear();
  held_.clear();
  state.structure.for_neighbors(j, [&](int v) {
    (state.structure.is_held(j, v) ? held_ : before_)
        .emplace_back(v, state.precision.entries[j][v]);
  });
}

// The choice of the edges does not depend on their values. So where it leaves the edges as they
// were, the old values are as good a draw as new ones.
bool ColumnSweep::keeps_values(const OrbitGraph& structure, int j, Random& random) const {
  if (chance_of_values_ == 1.0) return false;
  std::size_t neighbors = 0;
  structure.for_neighbors(j, [&](int) { ++neighbors; });
  return neighbors == before_.size() + held_.size() &&
         std::ranges::all_of(
             before_, [&](const auto& entry) { return structure.has_edge(j, entry.first); }) &&
         !random.chance(chance_of_values_);
}

bool ColumnSweep::follow_factor(const GeneralState& state) {
  if (!state.factor_sparsely(next_factor_)) return false;
  std::swap(factor_, next_factor_);
  inverse_.follow(factor_);
  return true;
}

void ColumnSweep::update(Sweep& sweep, int j, std::span<const int> candidates,
                         EdgeAverager* averages) {
  GeneralState& state = sweep.state;
  if (state.structure.is_held(j, j)) return;
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  if (sweep.is_sparse && inverse_.is_full()) sweep.is_sparse = follow_factor(state);
  if (++sweep.updates % columns_between_stops == 0) stop_point();
  read_column(state, j);
  const double* scatter = sweep.statistics.scatter[j];
  const bool is_open = regression_.open(inverse_, {j, scatter, before_, held_, candidates});
  // Edges that get no look count as they are.
  for (const auto& [v, value] : before_) {
    if (averages != nullptr && orbits.of(j, v) < 0 && !(is_open && regression_.is_candidate(v)))
      averages->add(j, v, 0.5);
  }
  if (!is_open) {
    ++sweep.counts.failures;
    return;
  }
  if (!candidates.empty()) {
    choice_.run({regression_, state.structure, candidates, j, scatter[j]}, sweep.random,
                sweep.counts, averages);
    if (keeps_values(state.structure, j, sweep.random)) return;
  }
  const PendingInverse::Diagonal diagonal =
      regression_.close(sweep.statistics.nu, sweep.random, sweep.overrelaxes);
  sweep.determinant_ratio.multiply(diagonal.determinant_ratio);
  PaddedMatrix& entries = state.precision.entries;
  entries[j][j] = diagonal.value;
  for (const auto& [v, value] : before_) entries.set_symmetric(j, v, 0.0);
  for (const auto& [v, value] : regression_.drawn()) entries.set_symmetric(j, v, value);
}

void ColumnSweep::run(GeneralState& state, const Statistics& statistics, Random& random,
                      MoveCounts& counts, const Options& options) {
  Sweep sweep{state, statistics, random, counts, options.overrelaxes, options.may_factor};
  inverse_.attach(state.precision.covariance);
  for (const int j : all_) update(sweep, j, candidates_of(j, options), options.averages);
  for (const int j : options.plan.inflated) update(sweep, j, options.plan.inflated, nullptr);
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  for (int turn = 0; turn < (orbits.empty() ? 0 : further_turns_of_moved); ++turn) {
    for (const int j : all_) {
      if (orbits.moves(j)) update(sweep, j, candidates_of(j, options), nullptr);
    }
  }
  if (sweep.is_sparse) follow_factor(state);
  inverse_.detach();
  state.precision.log_determinant += sweep.determinant_ratio.log();
}

}  // namespace cerise
