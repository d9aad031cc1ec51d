#include "sampler/chain/warmup.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

constexpr int warmup_phases = 6;

// The ladder is tuned after each of these phases, and then shows in the rest whether it mixes.
constexpr int tuning_phases = 3;

// Round trips for the work are most frequent where about half of the swaps fail.
constexpr double rungs_a_unit_of_barrier = 2.0;
constexpr int most_chosen_rungs = 32;

// A ladder of a few given rungs stays short, so that they do swap.
constexpr double coldest_second_rung = 0.75;

// A trial needs about so many turns of swaps to show round trips.
constexpr std::uint64_t fewest_turns_of_trial = 2000;

// Fewer round trips than this may be the last of those that the start set off.
constexpr std::uint64_t fewest_round_trips = 3;

// A ladder that ends colder than this hardly lowers a barrier.
constexpr double coldest_useful_top = 0.6;

// Each new rung starts from the state of the nearest old one, and a hot one from a hot one.
void set_ladder(Snapshot& snapshot, Ladder ladder) {
  const std::vector<double>& old = snapshot.ladder.betas;
  std::vector<Point> points;
  points.reserve(ladder.betas.size());
  for (const double beta : ladder.betas) {
    const auto distance = [beta](double other) { return std::abs(std::log(other / beta)); };
    const auto nearest = std::ranges::min_element(old, {}, distance) - old.begin();
    const std::ptrdiff_t coldest = !points.empty() && old.size() > 1 ? 1 : 0;
    points.push_back(snapshot.replicas[std::max(nearest, coldest)]);
  }
  snapshot.replicas = std::move(points);
  snapshot.ladder = std::move(ladder);
}

// Rungs above a point that states do not pass, such as a sudden change of density, only cost time.
int rungs_that_mix(const Ladder& ladder) {
  int top = ladder.rungs() - 1;
  while (top > 0 && ladder.round_trips(top) < fewest_round_trips) --top;
  return ladder.betas[top] > coldest_useful_top ? 1 : top + 1;
}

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

void Warmup::adapt_ladder(int phase, Snapshot& snapshot) const {
  const Schedule& schedule = sampler_.schedule();
  const Ladder& ladder = snapshot.ladder;
  const int given = sampler_.settings().temperatures;
  if (phase == 0) {
    const bool tries = length_ - search_length_ >= fewest_turns_of_trial * schedule.between_swaps;
    const int rungs = given > 0 ? given : tries ? schedule.trial_rungs : 1;
    return set_ladder(
        snapshot, Ladder::geometric(
                      rungs, std::max(schedule.hottest, std::pow(coldest_second_rung, rungs - 1))));
  }
  if (ladder.rungs() == 1) return;
  // The lowest pair has every second turn, but only when the hot law allows the cold state.
  const bool seldom_swaps = 4 * ladder.attempts[0] < ladder.turn;
  const bool is_idle = (phase == tuning_phases && ladder.attempts[0] == 0) ||
                       (phase <= tuning_phases && seldom_swaps && kernel_.jumps_freely());
  if (phase == warmup_phases) {
    set_ladder(snapshot, ladder.lowest(given > 0 ? ladder.rungs() : rungs_that_mix(ladder)));
  } else if (given == 0 && is_idle) {
    set_ladder(snapshot, {});
  } else if (phase <= tuning_phases) {
    const auto wanted = static_cast<int>(std::ceil(rungs_a_unit_of_barrier * ladder.barrier())) + 1;
    set_ladder(snapshot, ladder.spread(given > 0 ? given : std::min(wanted, most_chosen_rungs)));
  }
}

void Warmup::adapt(Snapshot& snapshot) const {
  if (is_searching(snapshot) || snapshot.position > length_) return;
  for (int phase = 0; phase <= warmup_phases; ++phase) {
    if (snapshot.position == phase_end(phase)) adapt_ladder(phase, snapshot);
  }
  if (snapshot.position == length_) kernel_.end_warmup();
}

}  // namespace cerise
