#include "sampler/general/ties/tied_moves.hpp"

#include <cmath>

#include "sampler/general/ties/listed_colors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

TiedMoves::TiedMoves(GeneralState& state)
    : state_(state),
      star_(state),
      trial_(state.precision),
      work_(state.size(), state.size()),
      path_(state.size()) {
  const GroupLayout& layout = state.structure.space().layout();
  if (layout.has_groups()) curvature_.separate(layout);
}

bool TiedMoves::prepare(const Statistics& statistics, const PaddedMatrix& reference) {
  statistics_ = &statistics;
  list_colors(state_.structure, curvature_);
  ready_ = curvature_.factor(reference, statistics);
  if (!ready_) return false;
  curvature_.force(state_.precision, statistics, force_);
  log_density_ = curvature_.log_density(state_.precision, statistics);
  return true;
}

bool TiedMoves::enter_star(std::span<const int> variables, const Statistics& statistics,
                           const PaddedMatrix& reference) {
  statistics_ = &statistics;
  const std::optional<double> log_density =
      star_.open(variables) ? star_.evaluate(state_.precision, statistics) : std::nullopt;
  list_colors(state_.structure, star_, curvature_);
  ready_ = log_density && curvature_.factor(reference, statistics);
  if (!log_density || !ready_) return false;
  curvature_.force(state_.precision, statistics, force_);
  log_density_ = *log_density;
  return true;
}

void TiedMoves::begin_trial() {
  if (star_.is_open()) return star_.copy_entries(trial_);
  trial_.entries = state_.precision.entries;
}

std::optional<double> TiedMoves::evaluate_trial() {
  std::optional<double> log_density;
  if (star_.is_open()) {
    log_density = star_.evaluate(trial_, *statistics_);
  } else if (trial_.invert(factor_, work_)) {
    log_density = curvature_.log_density(trial_, *statistics_);
  }
  if (log_density) curvature_.force(trial_, *statistics_, trial_force_);
  return log_density;
}

void TiedMoves::accept_trial(double log_density) {
  if (star_.is_open()) {
    star_.adopt(trial_);
  } else {
    std::swap(state_.precision, trial_);
  }
  force_.swap(trial_force_);
  log_density_ = log_density;
}

// In whitened coordinates, the force points to the center of the normal approximation.
void TiedMoves::redraw(double kept, Random& random, MoveCounts& counts) {
  const int colors = curvature_.colors();
  if (colors == 0) return;
  ++counts.proposed;
  const double spread = std::sqrt(1.0 - kept * kept);
  double log_ratio = 0.0;
  step_.assign(padded(colors), 0.0);
  for (int k = 0; k < colors; ++k) {
    const double noise = standard_normal(random);
    step_[k] = (1.0 - kept) * force_[k] + spread * noise;
    log_ratio += 0.5 * noise * noise;
  }
  momentum_ = step_;
  begin_trial();
  curvature_.move(step_.data(), trial_.entries);
  const std::optional<double> log_density = evaluate_trial();
  if (!log_density) return;
  for (int k = 0; k < colors; ++k) {
    const double noise = (momentum_[k] + (1.0 - kept) * trial_force_[k]) / spread;
    log_ratio -= 0.5 * noise * noise;
  }
  if (!(std::log(random.uniform()) < log_ratio + *log_density - log_density_)) return;
  ++counts.accepted;
  accept_trial(*log_density);
}

bool TiedMoves::hamiltonian(double step_size, int steps, Random& random, MoveCounts& counts) {
  momentum_.assign(padded(curvature_.colors()), 0.0);
  for (int k = 0; k < curvature_.colors(); ++k) momentum_[k] = standard_normal(random);
  const double before = log_density_ - half_square(momentum_);
  ++counts.proposed;
  begin_trial();
  trial_force_ = force_;
  if (!path_.follow(curvature_, *statistics_, {step_size, steps}, trial_, trial_force_,
                    momentum_)) {
    return false;
  }
  const double log_density = curvature_.log_density(trial_, *statistics_);
  if (!(std::log(random.uniform()) < log_density - half_square(momentum_) - before)) return false;
  ++counts.accepted;
  accept_trial(log_density);
  return true;
}

}  // namespace cerise
