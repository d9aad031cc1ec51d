// Anneals edges and twins together, by the quick walk. From a hot start this reaches the dense
// modes of real tables, which no greedy start does: their first cliques are worth less than they
// cost.
#include <algorithm>
#include <array>
#include <cmath>

#include "sampler/cer/moves/ties/twin_walk.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// A step of the walk costs less than this share of a proposal.
constexpr std::uint64_t twin_steps_a_proposal = 40;

// The powers of the posterior that annealing starts from, in turn, and ends at.
constexpr std::array<double, 2> first_powers = {0.25, 0.5};
constexpr double last_power = 1.5;

// Faster cooling from a hot start ends in worse modes than a greedy start does.
constexpr std::uint64_t fewest_sweeps_from_hot_start = 200;

// A greedy start is blocked by its first chords, and even a short warm annealing mends most of
// that.
constexpr double warm_power = 0.6;
constexpr std::uint64_t fewest_sweeps = 50;

void anneal_twins(SearchState& search, TwinWalk& walk, double first, std::uint64_t sweeps) {
  if (!walk.load(search.graph())) return;
  int place = 0;
  for (std::uint64_t sweep = 0; sweep < sweeps; ++sweep) {
    const double share = static_cast<double>(sweep) / static_cast<double>(sweeps);
    walk.run(place, search.candidates().places_a_sweep(), false,
             first * std::pow(last_power / first, share), search.random());
  }
  walk.graph().write_changes(search.graph());
  if (search.keep_edit()) search.leave_landmark();
}

}  // namespace

void search_twins(SearchState& search, std::uint64_t proposals) {
  const std::uint64_t sweeps =
      twin_steps_a_proposal * proposals / std::max(search.candidates().places_a_sweep(), 1);
  TwinWalk walk(search.candidates(), search.twin_terms());
  if (sweeps < first_powers.size() * fewest_sweeps_from_hot_start) {
    return anneal_twins(search, walk, warm_power, std::max(sweeps, fewest_sweeps));
  }
  for (const double first : first_powers) {
    anneal_twins(search, walk, first, sweeps / first_powers.size());
  }
}

}  // namespace cerise
