#include "sampler/general/ties/tied_moves.hpp"

#include <cmath>

#include "sampler/target/variates.hpp"

namespace cerise {

TiedMoves::TiedMoves(GeneralState& state)
    : state_(state), trial_(state.precision), work_(state.size(), state.size()) {}

bool TiedMoves::prepare(const Statistics& statistics, const PaddedMatrix& reference) {
  statistics_ = &statistics;
  ready_ = curvature_.rebuild(state_.structure, reference, statistics);
  if (!ready_) return false;
  curvature_.force(state_.precision, statistics, force_);
  log_density_ = state_.precision.log_density(statistics);
  return true;
}

// With H as the mass, the whitened momentum is standard normal.
bool TiedMoves::hamiltonian(double step_size, int steps, Random& random, MoveCounts& counts) {
  const Lanes& loops = lanes();
  const int length = padded(curvature_.colors());
  momentum_.assign(length, 0.0);
  step_.resize(length);
  for (int k = 0; k < curvature_.colors(); ++k) momentum_[k] = standard_normal(random);
  const auto kinetic = [&] { return 0.5 * loops.dot(momentum_.data(), momentum_.data(), length); };
  const auto kick = [&] {
    const double factor = -0.5 * step_size;
    subtract_rows(momentum_.data(), length, &factor, trial_force_.data(), 0, 1);
  };
  const double before = log_density_ - kinetic();
  ++counts.proposed;
  trial_.entries = state_.precision.entries;
  trial_force_ = force_;
  for (int step = 0; step < steps; ++step) {
    kick();
    loops.scale(step_.data(), momentum_.data(), step_size, length);
    curvature_.move(step_.data(), trial_.entries);
    if (!trial_.invert(factor_, work_)) return false;
    curvature_.force(trial_, *statistics_, trial_force_);
    kick();
  }
  const double log_density = trial_.log_density(*statistics_);
  if (!(std::log(random.uniform()) < log_density - kinetic() - before)) return false;
  ++counts.accepted;
  std::swap(state_.precision, trial_);
  force_.swap(trial_force_);
  log_density_ = log_density;
  return true;
}

}  // namespace cerise
