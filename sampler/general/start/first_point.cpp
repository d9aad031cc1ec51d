#include "sampler/general/start/first_point.hpp"

#include <algorithm>
#include <vector>

#include "sampler/general/columns/pair_sweep.hpp"
#include "sampler/general/ties/laplace.hpp"
#include "sampler/target/partial_values.hpp"

namespace cerise {
namespace {

constexpr int sweeps_for_values = 10;
// Beyond so many variables, the first answer would wait too long for those.
constexpr int variables_of_quick_start = 400;
constexpr int sweeps_for_many_values = 3;
constexpr int sweeps_for_graph = 100;
// Each variable of a random start picks up to so many neighbors, and one for so many rows.
constexpr double most_picked_neighbors = 4;
constexpr double rows_for_a_picked_neighbor = 10;
// Beyond so many variables each picks fewer, so that K keeps a sparse factor.
constexpr double variables_with_all_picks = 1000;

void sweep_without_ties(GeneralState& state, const Statistics& statistics, int sweeps, bool flips,
                        Random& random) {
  ColumnSweep columns(state.size());
  PairSweep pairs(state.size());
  MoveCounts counts;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    pairs.run(state, statistics, random, counts, flips);
    columns.run(state, statistics, random, counts, {.flips = flips});
  }
}

}  // namespace

void fit_values(GeneralState& state, const Statistics& statistics, Random& random) {
  if (state.structure.space().orbits().empty()) {
    const int sweeps =
        state.size() <= variables_of_quick_start ? sweeps_for_values : sweeps_for_many_values;
    return sweep_without_ties(state, statistics, sweeps, false, random);
  }
  LaplaceLaw law(state.size());
  if (law.fit(state.structure, statistics, state.precision.entries)) state.precision = law.mode();
}

// Edges between unrelated variables would be gone after one sweep, and leave the chains alike.
void draw_start(GeneralState& state, const Statistics& statistics, Random& random) {
  OrbitGraph& structure = state.structure;
  const ColoredGraph before = structure.graph();
  const PaddedMatrix& scatter = statistics.scatter;
  const double most = std::min(most_picked_neighbors, statistics.nu / rows_for_a_picked_neighbor);
  const double picks =
      (1.0 + most) * random.uniform() * std::min(1.0, variables_with_all_picks / state.size());
  std::vector<double> weights(state.size());
  for (int u = 0; u < state.size(); ++u) {
    double total = 0.0;
    for (int v = 0; v < state.size(); ++v) {
      const bool free = structure.space().squared_flip_weights(u)[v] != 0.0;
      total += weights[v] = free ? scatter[u][v] / scatter[v][v] * scatter[u][v] : 0.0;
    }
    for (int left = static_cast<int>(picks + random.uniform()); left > 0 && total > 0.0; --left) {
      const int v = random.weighted(weights, total);
      if (!structure.has_edge(u, v)) structure.flip(u, v);
    }
  }
  if (structure.log_prior() == impossible) structure.load(before);
  fit_values(state, statistics, random);
}

void find_untied_start(GeneralState& state, const Statistics& statistics, Random& random) {
  const GeneralSpace space(state.structure.space().target(), {});
  GeneralState untied(space);
  const Point before = state.point();
  untied.load(before);  // its edges are zero, in whichever units
  draw_start(untied, statistics, random);
  sweep_without_ties(untied, statistics, sweeps_for_graph, true, random);
  Point found = untied.point();
  if (state.structure.space().ties_partial_correlations())
    to_partial_values(found.graph, found.values);
  if (!state.load(found)) state.load(before);
}

}  // namespace cerise
