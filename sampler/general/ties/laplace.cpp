#include "sampler/general/ties/laplace.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/model/any_graph/hamiltonian_path.hpp"
#include "core/model/any_graph/newton.hpp"
#include "sampler/general/ties/listed_colors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// In standard deviations from the mode.
constexpr double close_to_mode = 1e-6;

// The jumps tie and untie a pair of twins well enough.
constexpr int smallest_leaping_orbit = 3;

std::vector<int> orbits_of_leap(const Region& region, const OrbitGraph& structure) {
  const SymmetryOrbits& orbits = structure.space().orbits();
  const auto is_present = [&](Pair pair) { return structure.has_edge(pair.first, pair.second); };
  std::vector<int> chosen = region;
  for (const int variables : region) {
    // A wholly present orbit reaches every one of these variables, so also the first.
    const int u = orbits[variables].entries[0].first;
    structure.for_neighbors(u, [&](int v) {
      const int orbit = orbits.of(u, v);
      if (std::ranges::count(chosen, orbit) == 0 &&
          std::ranges::all_of(orbits[orbit].entries, is_present)) {
        chosen.push_back(orbit);
      }
    });
  }
  std::erase_if(chosen, [&](int orbit) { return !structure.space().may_tie(orbit); });
  return chosen;
}

void average_over(const Orbit& orbit, PaddedMatrix& entries) {
  double mean = 0.0;
  for (const auto& [u, v] : orbit.entries) mean += entries[u][v] / orbit.size();
  for (const auto& [u, v] : orbit.entries) entries.set_symmetric(u, v, mean);
}

}  // namespace

bool LaplaceLaw::fit(const OrbitGraph& structure, const Statistics& statistics,
                     const PaddedMatrix& guess) {
  const int size = structure.space().size();
  mode_.entries = guess;
  if (!mode_.invert(factor_, work_)) {
    mode_.entries.reset(size, size);
    for (int v = 0; v < size; ++v) mode_.entries[v][v] = guess[v][v];
    if (!mode_.invert(factor_, work_)) return false;
  }
  list_colors(structure, curvature_);
  return move_to_mode(mode_, curvature_, statistics, close_to_mode);
}

double LaplaceLaw::log_density(const PaddedMatrix& entries) {
  return 0.5 * (curvature_.log_determinant() -
                curvature_.colors() * std::log(2.0 * std::numbers::pi)) -
         half_square(curvature_.step_between(mode_.entries, entries));
}

bool LaplaceLaw::draw(Random& random, Precision& precision) {
  step_.assign(padded(curvature_.colors()), 0.0);
  for (int k = 0; k < curvature_.colors(); ++k) step_[k] = standard_normal(random);
  precision.entries = mode_.entries;
  curvature_.move(step_.data(), precision.entries);
  return precision.invert(factor_, work_);
}

std::vector<Region> leap_regions(const SymmetryOrbits& orbits) {
  if (orbits.hold_in_part()) return {};
  std::vector<Region> regions;
  Region all;
  for (int orbit = 0; orbit < orbits.count() && orbits[orbit].is_diagonal(); ++orbit) {
    if (orbits[orbit].size() < smallest_leaping_orbit) continue;
    regions.push_back({orbit});
    all.push_back(orbit);
  }
  if (all.size() > 1) regions.push_back(all);
  return regions;
}

void leap(const Region& region, GeneralState& state, const Statistics& statistics, Random& random,
          MoveCounts& counts) {
  OrbitGraph& structure = state.structure;
  const std::vector<int> orbits = orbits_of_leap(region, structure);
  const auto tied =
      std::ranges::count_if(orbits, [&](int orbit) { return structure.is_tied(orbit); });
  if (orbits.size() < 2 || (tied != 0 && tied != std::ssize(orbits))) return;
  const auto set_all = [&](bool tie) {
    for (const int orbit : orbits) structure.set_tied(orbit, tie);
  };
  LaplaceLaw law(state.size());
  const auto log_importance = [&](const Precision& precision) {
    return structure.log_weight() + precision.log_density(statistics) -
           law.log_density(precision.entries);
  };

  ++counts.proposed;
  if (!law.fit(structure, statistics, state.precision.entries)) return;
  const double before = log_importance(state.precision);
  Precision trial = law.mode();
  for (const int orbit : orbits) {
    if (tied == 0) average_over(structure.space().orbits()[orbit], trial.entries);
  }
  set_all(tied == 0);
  if (law.fit(structure, statistics, trial.entries) && law.draw(random, trial) &&
      std::log(random.uniform()) < log_importance(trial) - before) {
    ++counts.accepted;
    state.precision = std::move(trial);
    return;
  }
  set_all(tied != 0);
}

}  // namespace cerise
