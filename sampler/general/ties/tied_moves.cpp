#include "sampler/general/ties/tied_moves.hpp"

#include <cmath>

#include "sampler/general/ties/listed_colors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

TiedMoves::TiedMoves(GeneralState& state)
    : state_(state),
      trial_(state.precision),
      work_(state.size(), state.size()),
      path_(state.size()) {}

bool TiedMoves::prepare(const Statistics& statistics, const PaddedMatrix& reference) {
  statistics_ = &statistics;
  list_colors(state_.structure, curvature_);
  ready_ = curvature_.factor(reference, statistics);
  if (!ready_) return false;
  curvature_.force(state_.precision, statistics, force_);
  log_density_ = curvature_.log_density(state_.precision, statistics);
  return true;
}

bool TiedMoves::hamiltonian(double step_size, int steps, Random& random, MoveCounts& counts) {
  momentum_.assign(padded(curvature_.colors()), 0.0);
  for (int k = 0; k < curvature_.colors(); ++k) momentum_[k] = standard_normal(random);
  const double before = log_density_ - half_square(momentum_);
  ++counts.proposed;
  trial_.entries = state_.precision.entries;
  trial_force_ = force_;
  if (!path_.follow(curvature_, *statistics_, {step_size, steps}, trial_, trial_force_,
                    momentum_)) {
    return false;
  }
  const double log_density = curvature_.log_density(trial_, *statistics_);
  if (!(std::log(random.uniform()) < log_density - half_square(momentum_) - before)) return false;
  ++counts.accepted;
  std::swap(state_.precision, trial_);
  force_.swap(trial_force_);
  log_density_ = log_density;
  return true;
}

}  // namespace cerise
