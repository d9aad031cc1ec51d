// Anneals edges and twins together, by the quick walk. From a hot start this reaches the dense
// modes of real tables, which no greedy start does: their first cliques are worth less than they
// cost.
#include <algorithm>
#include <array>
#include <cmath>

#include "sampler/cer/moves/twin_walk.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

// A step of the walk costs less than this share of a proposal.
constexpr std::uint64_t twin_steps_a_proposal = 40;

// Faster cooling ends in worse modes than a greedy start does.
constexpr std::uint64_t fewest_sweeps_of_annealing = 200;

// The powers of the posterior that annealing starts from, in turn, and ends at.
constexpr std::array<double, 2> first_powers = {0.25, 0.5};
constexpr double last_power = 1.5;

}  // namespace

void search_twins(SearchState& search, std::uint64_t proposals) {
  const auto places = search.candidates().places_a_sweep();
  const std::uint64_t sweeps =
      twin_steps_a_proposal * proposals / first_powers.size() / std::max(places, 1);
  if (sweeps < fewest_sweeps_of_annealing) return;
  TwinWalk walk(search.candidates(), search.twin_terms());
  for (const double first : first_powers) {
    if (!walk.load(search.graph())) return;
    int place = 0;
    for (std::uint64_t sweep = 0; sweep < sweeps; ++sweep) {
      const double share = static_cast<double>(sweep) / static_cast<double>(sweeps);
      walk.run(place, places, false, first * std::pow(last_power / first, share), search.random());
    }
    walk.graph().write_changes(search.graph());
    if (search.keep_edit()) search.leave_landmark();
  }
}

}  // namespace cerise
