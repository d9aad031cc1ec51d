#include "sampler/general/tuning/work_shares.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

// The moves of all colors get so many times the time of the cheap moves, and more the more
// variables have a close pair.
constexpr double least_share_of_time = 0.25;
constexpr double share_for_close_variables = 4;
// Columns suffer less from those than stars, since the diagonal is free.
constexpr double share_for_close_variables_without_ties = 1;
// The part of that which factoring the curvature and the paths may take.
constexpr double share_of_paths = 0.4;
constexpr double fewest_sweeps_between_turns_without_ties = 8;
// Rivals get up to so many draws in a sweep for each variable with a close pair.
constexpr double rival_draws_of_a_variable = 1.5;
// Where the moves of all colors replace the stars, the exchanges of rivals are what mixes slowest.
constexpr double rival_draws_in_place_of_stars = 4;

// In nanoseconds, roughly.
struct Costs {
  explicit Costs(const Workload& load) {
    const double size = load.layout.variables();
    const double colors = load.colors;
    const double inverse = load.layout.groups() * size * size * (0.05 * size + 3) +
                           0.2 * load.layout.places() * load.layout.places();
    cheap_moves = 2 * load.optional_jumps * choice + 3 * inverse +
                  (load.has_columns ? size * size * (0.05 * size + 60) : 0.0);
    paths = colors * colors * (0.015 * colors + 10) + 24 * inverse;
    jump = choice + 0.25 * colors * colors + 0.4 * inverse;
    rival_jump = 3 * choice + 0.5 * colors * colors + 0.4 * inverse;
  }

  static constexpr double choice = 3000;  // of a pattern
  double cheap_moves, paths, jump, rival_jump;
};

}  // namespace

WorkShares share_work(const Workload& load) {
  if (load.stars_suffice && load.colors > most_colors_at_once) return {};
  const Costs costs(load);
  const double for_close =
      load.has_ties ? share_for_close_variables : share_for_close_variables_without_ties;
  const double share =
      least_share_of_time + for_close * load.close_variables / load.layout.places();
  const double time = share * (costs.cheap_moves + load.other_jumps * costs.jump);
  const double fewest = load.has_ties ? 1.0 : fewest_sweeps_between_turns_without_ties;
  const double between =
      load.stars_suffice ? std::max(fewest, std::ceil(costs.paths / (share_of_paths * time))) : 1.0;
  const auto in_each_part = [&](double draws_of_a_variable) {
    return static_cast<int>(
        std::ceil(draws_of_a_variable * load.close_variables / parts_of_a_turn));
  };

  const double for_jumps = (1.0 - share_of_paths) * time * between;
  const double for_blocks = load.optional_jumps * costs.jump;
  if (load.stars_suffice && between == 1.0 && for_jumps >= for_blocks)
    return {1, 1.0, in_each_part(rival_draws_in_place_of_stars), false};
  const double draws = between * rival_draws_of_a_variable;
  const double wanted = for_blocks + draws * load.close_variables * costs.rival_jump;
  const double granted = for_jumps >= wanted ? 1.0 : for_jumps / wanted;
  return {static_cast<std::uint64_t>(between), granted, in_each_part(granted * draws)};
}

}  // namespace cerise
