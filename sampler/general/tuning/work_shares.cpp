#include "sampler/general/tuning/work_shares.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

// Where they can be done without, the moves of all colors are left out beyond so many, whose
// curvature takes 32 MB.
constexpr int most_colors_at_once = 2000;
// They get so many times the time of the cheap moves, and more the more variables have a close
// pair.
constexpr double least_share_of_time = 0.25;
constexpr double share_for_close_variables = 4;
// Columns suffer less from those than stars, since the diagonal is free.
constexpr double share_for_close_variables_without_ties = 1;
// The part of that which factoring the curvature and the paths may take.
constexpr double share_of_paths = 0.4;
constexpr double fewest_sweeps_between_turns_without_ties = 8;
// Rivals get up to so many draws in a sweep for each variable with a close pair.
constexpr double rival_draws_of_a_variable = 1.5;

// In nanoseconds, roughly.
struct Costs {
  explicit Costs(const Workload& load) {
    const double size = load.layout.variables();
    const double colors = load.colors;
    const double inverse = load.layout.groups() * size * size * (0.05 * size + 3) +
                           0.2 * load.layout.places() * load.layout.places();
    cheap_moves = 2 * load.star_jumps * choice + 3 * inverse +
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
  const bool needed = load.other_jumps > 0.0;
  if (!needed && load.colors > most_colors_at_once) return {};
  const Costs costs(load);
  const bool has_ties = needed || load.star_jumps > 0.0;
  const double close = 1.0 * load.close_variables / load.layout.places();
  const double share =
      least_share_of_time +
      close * (has_ties ? share_for_close_variables : share_for_close_variables_without_ties);
  const double time = share * (costs.cheap_moves + load.other_jumps * costs.jump);
  const double fewest = has_ties ? 1.0 : fewest_sweeps_between_turns_without_ties;
  const double between =
      needed ? 1.0 : std::max(fewest, std::ceil(costs.paths / (share_of_paths * time)));
  const double rival_draws = rival_draws_of_a_variable * load.close_variables;
  const double wanted = load.star_jumps * costs.jump + between * rival_draws * costs.rival_jump;
  const double granted = std::min(1.0, (1.0 - share_of_paths) * time * between / (1.0 + wanted));
  return {static_cast<std::uint64_t>(between), granted,
          static_cast<int>(std::ceil(granted * between * rival_draws / parts_of_a_turn))};
}

}  // namespace cerise
