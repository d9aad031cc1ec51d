#include "sampler/general/columns/column_sweep.hpp"

#include "core/numeric/logarithms.hpp"

namespace cerise {

bool ColumnSweep::open(const GeneralState& state, const Statistics& statistics, int j) {
  if (!regression_.open(j, statistics.scatter[j])) return false;
  const SymmetryOrbits& orbits = state.structure.space().orbits();
  before_.clear();
  state.structure.for_neighbors(j, [&](int v) {
    if (orbits.moves(v)) return regression_.hold(v, state.precision.entries[j][v]);
    before_.push_back(v);
  });
  for (const int v : before_) {
    if (regression_.enter(v)) continue;
    regression_.abandon();
    return false;
  }
  return true;
}

void ColumnSweep::run(GeneralState& state, const Statistics& statistics, Random& random,
                      MoveCounts& counts, const Options& options) {
  OrbitGraph& structure = state.structure;
  const SymmetryOrbits& orbits = structure.space().orbits();
  PaddedMatrix& entries = state.precision.entries;
  LogProduct determinant_ratio;
  regression_.attach(state.precision.covariance);
  for (int j = 0; j < state.size(); ++j) {
    if (orbits.moves(j)) continue;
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
    }
    const ColumnRegression::Diagonal diagonal = regression_.close(statistics.nu, random);
    determinant_ratio.multiply(diagonal.determinant_ratio);
    entries[j][j] = diagonal.value;
    for (const int v : before_) entries.set_symmetric(j, v, 0.0);
    structure.for_neighbors(j, [&](int v) {
      if (!orbits.moves(v)) entries.set_symmetric(j, v, regression_.drawn(v));
    });
  }
  regression_.detach();
  state.precision.log_determinant += determinant_ratio.log();
}

}  // namespace cerise
