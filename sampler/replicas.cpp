#include "sampler/replicas.hpp"

#include <algorithm>

#include "sampler/bytes.hpp"
#include "sampler/sampler.hpp"
#include "sampler/search/search.hpp"

namespace cerise {
namespace {

constexpr int steps_between_swaps = 16;
// Well above the rounding that a running score gathers in a round.
constexpr double least_improvement = 1e-7;

ScoredGraph with_running_score(const State& state) {
  return {state.graph(), state.score().log_likelihood, state.score().log_prior};
}

}  // namespace

Replicas::Replicas(const Sampler& sampler, int chain)
    : sampler_(sampler),
      chain_(chain),
      scorer_(sampler.target().model()),
      kernel_(sampler.shared().guide),
      judge_(std::make_unique<State>(sampler.target(), scorer_)) {}

void Replicas::begin(const Snapshot& snapshot) {
  states_.resize(snapshot.replicas.size());
  for (std::size_t rung = 0; rung < states_.size(); ++rung) {
    if (!states_[rung]) states_[rung] = std::make_unique<State>(sampler_.target(), scorer_);
    const Weighing loaded = states_[rung]->load(snapshot.replicas[rung]);
    ChainDecoder::require(loaded != Weighing::outside);
    // A graph at the edge of double precision can be scored in one order and not in another.
    if (loaded == Weighing::numerical_failure) states_[rung]->load(sampler_.shared().start.graph);
  }
  random_.emplace(sampler_.settings().seed, chain_, snapshot.round);
  ladder_ = snapshot.ladder;
  weights_ = snapshot.weights;
  symmetries_ = snapshot.symmetries;
  focus_ = snapshot.focus;
  kernel_.configure(weights_, {sampler_.target().size(), symmetries_, focus_});
  tallies_ = snapshot.tallies;
  best_ = snapshot.best;
  best_is_new_ = false;
  peak_.reset();
  if (snapshot.position < sampler_.settings().warmup && Focus::keeps_landmarks(best_.graph.size()))
    peak_ = with_running_score(*states_[0]);
  steps_to_swap_ = steps_between_swaps;
  current_is_stale_ = true;
}

void Replicas::note_if_best() {
  if (peak_ && states_[0]->score().log_posterior() > peak_->log_posterior() + least_improvement)
    peak_ = with_running_score(*states_[0]);
  if (states_[0]->score().log_posterior() <= best_.log_posterior() + least_improvement) return;
  best_ = with_running_score(*states_[0]);
  best_is_new_ = true;
}

// Even and odd pairs take turns, so a state keeps its direction along the ladder.
void Replicas::swap_neighbors() {
  for (int cold = static_cast<int>(ladder_.turn++ % 2); cold + 1 < ladder_.rungs(); cold += 2) {
    const double log_ratio =
        (ladder_.betas[cold] - ladder_.betas[cold + 1]) *
        (states_[cold + 1]->score().log_likelihood - states_[cold]->score().log_likelihood);
    const double probability = std::exp(std::min(0.0, log_ratio));
    ladder_.acceptance[cold] += probability;
    ++ladder_.attempts[cold];
    if (!random_->chance(probability)) continue;
    std::swap(states_[cold], states_[cold + 1]);
    std::swap(ladder_.was_hottest[cold], ladder_.was_hottest[cold + 1]);
    current_is_stale_ = current_is_stale_ || cold == 0;
  }
  ladder_.descents += ladder_.was_hottest.front();
  ladder_.was_hottest.front() = 0;
  ladder_.was_hottest.back() = 1;
  note_if_best();
}

void Replicas::step() {
  if (kernel_.step(*states_[0], *random_, tallies_)) {
    current_is_stale_ = true;
    note_if_best();
  }
  if (states_.size() == 1) return;
  for (std::size_t rung = 1; rung < states_.size(); ++rung) {
    kernel_.step(*states_[rung], *random_, hot_tallies_, {.beta = ladder_.betas[rung]});
  }
  if (--steps_to_swap_ == 0) {
    swap_neighbors();
    steps_to_swap_ = steps_between_swaps;
  }
}

void Replicas::search(int stage, std::uint64_t proposals) {
  Workbench bench({sampler_.target(), sampler_.shared().guide, sampler_.shared().start.graph,
                   weights_, *states_[0], kernel_, *random_, symmetries_, focus_, [&] {
                     note_if_best();
                     if (peak_) focus_.add_landmark(with_running_score(*states_[0]));
                   }});
  run_search_stage(stage, bench, proposals);
  note_if_best();
  tallies_.numerical_failures += bench.numerical_failures();
}

// Running scores differ in their last bits with the path taken, and diagnostics rank them.
ScoredGraph Replicas::rescored(const ScoredGraph& running) const {
  if (judge_->load(running.graph) != Weighing::enough) return running;
  return {running.graph, judge_->score().log_likelihood, judge_->score().log_prior};
}

const ScoredGraph& Replicas::current() {
  if (current_is_stale_) {
    const ScoredGraph running = with_running_score(*states_[0]);
    if (running.graph != current_.graph) current_ = rescored(running);
    current_is_stale_ = false;
  }
  return current_;
}

void Replicas::finish(Snapshot& snapshot) {
  ++snapshot.round;
  for (std::size_t rung = 0; rung < states_.size(); ++rung) {
    snapshot.replicas[rung] = states_[rung]->graph();
  }
  snapshot.ladder = ladder_;
  snapshot.symmetries = symmetries_;
  snapshot.tallies = tallies_;
  snapshot.focus.landmarks = focus_.landmarks;
  if (peak_) snapshot.focus.add_landmark(*peak_);
  if (best_is_new_) snapshot.best = rescored(best_);
}

ChainReport Replicas::report() const {
  ChainReport report;
  report.best = best_is_new_ ? rescored(best_) : best_;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    if (weights_[i] <= 0.0) continue;
    report.moves.push_back(
        {move_definitions()[i].name, tallies_.proposed[i], tallies_.accepted[i]});
  }
  report.numerical_failures = tallies_.numerical_failures;
  report.inverse_temperatures = ladder_.betas;
  report.swap_rates = ladder_.swap_rates();
  return report;
}

}  // namespace cerise
