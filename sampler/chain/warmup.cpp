#include "sampler/chain/warmup.hpp"

#include <algorithm>

namespace cerise {
namespace {

constexpr int warmup_phases = 6;

// Left to itself, warm-up tries tempering between the ends of these phases, after plain ones that
// set the mark.
constexpr int phase_before_trial = 3;
constexpr int last_phase_of_trial = 5;
constexpr int trial_rungs = 6;
constexpr std::uint64_t shortest_trial = 10'000;

}  // namespace

Warmup::Warmup(const Sampler& sampler, Kernel& kernel)
    : sampler_(sampler),
      kernel_(kernel),
      length_(sampler.settings().warmup),
      search_length_(sampler.settings().search && !sampler.settings().start &&
                             !sampler.schedule().search_shares.empty()
                         ? length_ / 2
                         : 0) {}

std::uint64_t Warmup::search_stage_end(int stage) const {
  std::uint64_t share = 0;
  for (int i = 0; i <= stage; ++i) share += sampler_.schedule().search_shares[i];
  return search_length_ / 100 * share + search_length_ % 100 * share / 100;
}

bool Warmup::is_searching(const Snapshot& snapshot) const {
  return search_length_ > 0 &&
         snapshot.search_stage < std::ssize(sampler_.schedule().search_shares) &&
         snapshot.position <= search_length_;
}

// Phase 0 is the search.
std::uint64_t Warmup::phase_end(int phase) const {
  if (phase == warmup_phases) return length_;
  return search_length_ + (length_ - search_length_) / warmup_phases * phase;
}

std::uint64_t Warmup::next_boundary(const Snapshot& snapshot) const {
  if (is_searching(snapshot)) {
    return std::max(snapshot.position, search_stage_end(snapshot.search_stage));
  }
  const std::uint64_t end = snapshot.position + sampler_.schedule().round;
  for (int phase = 0; phase <= warmup_phases; ++phase) {
    if (phase_end(phase) > snapshot.position) return std::min(end, phase_end(phase));
  }
  return end;
}

void Warmup::start_tempering(Snapshot& snapshot) const {
  int rungs = sampler_.settings().temperatures;
  if (rungs == 0) {
    const bool tries =
        sampler_.schedule().may_temper &&
        phase_end(last_phase_of_trial) - phase_end(phase_before_trial) >= shortest_trial;
    rungs = tries ? trial_rungs : 1;
  }
  snapshot.best_before_tempering = snapshot.best.log_posterior();
  snapshot.ladder = Ladder::initial(rungs, sampler_.target().model().degrees_of_freedom());
  snapshot.replicas.resize(rungs, Point(snapshot.replicas[0]));
}

// Each rung costs as much as the chain itself. That pays where tempering has shown barriers that
// nothing else crossed: it found a clearly better graph, and states do come down the whole ladder.
void Warmup::end_trial_of_tempering(Snapshot& snapshot) const {
  const bool found_more = snapshot.best.log_posterior() > snapshot.best_before_tempering + 2.0;
  if (found_more && snapshot.ladder.descents > 0) return;
  snapshot.ladder = {};
  snapshot.replicas.resize(1);
}

void Warmup::adapt(Snapshot& snapshot) const {
  if (is_searching(snapshot) || snapshot.position > length_) return;
  const bool on_trial = sampler_.settings().temperatures == 0;
  if (snapshot.position == phase_end(on_trial ? phase_before_trial : 0)) start_tempering(snapshot);
  if (on_trial && snapshot.position == phase_end(last_phase_of_trial))
    end_trial_of_tempering(snapshot);
  for (int phase = 1; phase < warmup_phases; ++phase) {
    if (snapshot.position == phase_end(phase)) {
      snapshot.ladder.tune(sampler_.target().model().degrees_of_freedom());
    }
  }
  if (snapshot.position == length_) {
    kernel_.end_warmup();
    snapshot.ladder.forget();
  }
}

}  // namespace cerise
