#include "sampler/general/start/first_point.hpp"

#include "sampler/general/ties/laplace.hpp"

namespace cerise {
namespace {

constexpr int sweeps_for_values = 10;
constexpr int sweeps_for_graph = 100;

}  // namespace

void fit_values(GeneralState& state, const Statistics& statistics, Random& random) {
  if (state.structure.space().orbits().empty()) {
    ColumnSweep columns(state.size());
    MoveCounts counts;
    for (int sweep = 0; sweep < sweeps_for_values; ++sweep) {
      columns.run(state, statistics, random, counts, {.flips = false});
    }
    return;
  }
  LaplaceLaw law(state.size());
  if (law.fit(state.structure, statistics, state.precision.entries)) state.precision = law.mode();
}

void find_untied_start(GeneralState& state, const Statistics& statistics, Random& random) {
  const GeneralSpace space(state.structure.space().target(), {});
  GeneralState untied(space);
  const Point before = state.point();
  untied.load(before);
  ColumnSweep columns(state.size());
  MoveCounts counts;
  for (int sweep = 0; sweep < sweeps_for_graph; ++sweep) {
    columns.run(untied, statistics, random, counts, {});
  }
  if (!state.load(untied.point())) state.load(before);
}

}  // namespace cerise
