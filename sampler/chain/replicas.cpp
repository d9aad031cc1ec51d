#include "sampler/chain/replicas.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cerise {
namespace {

// Well above the rounding that a running score gathers in a round.
constexpr double least_improvement = 1e-7;

}  // namespace

Replicas::Replicas(const Sampler& sampler, Kernel& kernel, int chain)
    : sampler_(sampler), kernel_(kernel), chain_(chain) {}

void Replicas::begin(const Snapshot& snapshot) {
  states_.resize(snapshot.replicas.size());
  for (std::size_t rung = 0; rung < states_.size(); ++rung) {
    if (!states_[rung]) states_[rung] = kernel_.make_replica();
    states_[rung]->load(snapshot.replicas[rung]);
  }
  round_ = {snapshot.round, snapshot.position < sampler_.settings().warmup};
  random_.emplace(sampler_.settings().seed, chain_, snapshot.round);
  ladder_ = snapshot.ladder;
  kernel_.begin_round(round_, *states_[0]);
  best_ = snapshot.best;
  best_is_new_ = false;
  steps_to_swap_ = sampler_.schedule().between_swaps;
  current_is_stale_ = true;
}

void Replicas::note_cold_state() {
  if (round_.warming_up) kernel_.observe(*states_[0]);
  if (states_[0]->score().log_posterior() <= best_.log_posterior() + least_improvement) return;
  best_ = running_model(*states_[0]);
  best_is_new_ = true;
}

// Even and odd pairs take turns, so a state keeps its direction along the ladder.
void Replicas::swap_neighbors() {
  for (int cold = static_cast<int>(ladder_.turn++ % 2); cold + 1 < ladder_.rungs(); cold += 2) {
    const auto gain_at = [&](double beta) {
      return states_[cold + 1]->log_density(beta) - states_[cold]->log_density(beta);
    };
    const double log_ratio = gain_at(ladder_.betas[cold]) - gain_at(ladder_.betas[cold + 1]);
    // No placing of the rungs would help a state that the hotter law excludes.
    if (!std::isfinite(log_ratio)) continue;
    const double probability = std::exp(std::min(0.0, log_ratio));
    ladder_.acceptance[cold] += probability;
    ++ladder_.attempts[cold];
    if (!random_->chance(probability)) continue;
    std::swap(states_[cold], states_[cold + 1]);
    std::swap(ladder_.highest[cold], ladder_.highest[cold + 1]);
    current_is_stale_ = current_is_stale_ || cold == 0;
  }
  ladder_.count_returns();
  note_cold_state();
}

void Replicas::step() {
  if (states_[0]->step(*random_, 1.0)) {
    current_is_stale_ = true;
    note_cold_state();
  }
  if (states_.size() == 1) return;
  for (std::size_t rung = 1; rung < states_.size(); ++rung) {
    states_[rung]->step(*random_, ladder_.betas[rung]);
  }
  if (--steps_to_swap_ == 0) {
    swap_neighbors();
    steps_to_swap_ = sampler_.schedule().between_swaps;
  }
}

void Replicas::search(int stage, std::uint64_t iterations) {
  states_[0]->search(stage, iterations, *random_, [&] { note_cold_state(); });
  note_cold_state();
}

Draw Replicas::cold_state() const {
  Point point = states_[0]->point();
  const Score score = states_[0]->score();
  Draw draw{
      0, {std::move(point.graph), score.log_likelihood, score.log_prior}, std::move(point.values)};
  kernel_.complete(draw);
  draw.edge_averages = {};
  return draw;
}

Draw& Replicas::current() {
  if (std::exchange(current_is_stale_, false)) {
    Point point = states_[0]->point();
    if (point.graph != current_.model.graph || point.values != current_.values) {
      const Score score = states_[0]->score();
      current_.model =
          kernel_.rescored({std::move(point.graph), score.log_likelihood, score.log_prior});
      current_.values = std::move(point.values);
    }
    kernel_.complete(current_);
  }
  return current_;
}

void Replicas::finish(Snapshot& snapshot) {
  ++snapshot.round;
  const Point before = std::move(snapshot.replicas[0]);
  for (std::size_t rung = 0; rung < states_.size(); ++rung) {
    snapshot.replicas[rung] = states_[rung]->point();
  }
  snapshot.ladder = ladder_;
  kernel_.end_round(round_, before, snapshot.replicas[0]);
  if (best_is_new_) snapshot.best = kernel_.rescored(best_);
}

ChainReport Replicas::report(bool is_midway) const {
  return {.best = best_is_new_ && !is_midway ? kernel_.rescored(best_) : best_,
          .moves = kernel_.tallies(),
          .numerical_failures = kernel_.numerical_failures(),
          .inverse_temperatures = ladder_.betas,
          .swap_rates = ladder_.swap_rates(),
          .round_trips = ladder_.round_trips(ladder_.rungs() - 1)};
}

}  // namespace cerise
