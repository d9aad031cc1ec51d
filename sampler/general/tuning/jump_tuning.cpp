#include "sampler/general/tuning/jump_tuning.hpp"

#include <algorithm>
#include <cmath>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// A quarter of the period of the whitened normal gives an independent draw.
constexpr double path_length = 1.5;
constexpr int most_path_steps = 40;
// These balance when four of five paths are accepted.
constexpr double growth_on_acceptance = 1.02;
constexpr double shrinkage_on_rejection = 0.92;
constexpr double first_step_size = 0.3;

}  // namespace

JumpSites::JumpSites(const GeneralSpace& space, const Statistics& statistics)
    : blocks(space, statistics),
      stars(stars_of(space, blocks.all())),
      is_optional(blocks.all().size()),
      rivals(statistics, space.size()) {
  for (const Star& star : stars) {
    for (const int block : star.blocks) is_optional[block] = true;
  }
  for (std::size_t block = 0; block < is_optional.size(); ++block) {
    if (blocks.all()[block].parts.size() > 1) is_optional[block] = true;
  }
}

JumpTuning::JumpTuning(const JumpSites& sites, const GeneralSpace& space,
                       const Statistics& statistics)
    : sites_(&sites),
      reference_(space.layout(), statistics),
      turns_(sites.blocks),
      load_{.layout = space.layout(),
            .colors = space.size(),
            .close_variables = sites.rivals.variables(),
            .has_ties = !space.orbits().empty()},
      step_size_(first_step_size) {
  std::vector<bool> in_star(space.size());
  for (const Star& star : sites.stars) {
    for (const int v : star.variables) in_star[v] = true;
  }
  load_.stars_suffice = std::ranges::count(sites.is_optional, false) == 0;
  for (int v = 0; v < space.size(); ++v) {
    load_.has_columns = load_.has_columns || !space.orbits().moves(v);
    if (space.orbits().moves(v) && !in_star[v]) load_.stars_suffice = false;
  }
  count_jumps();
}

void JumpTuning::count_jumps() {
  load_.optional_jumps = load_.other_jumps = 0.0;
  for (int block = 0; block < std::ssize(sites_->is_optional); ++block)
    (sites_->is_optional[block] ? load_.optional_jumps : load_.other_jumps) += turns_.chance(block);
}

void JumpTuning::observe(const GeneralState& state, const Statistics& statistics) {
  load_.colors = state.structure.color_count();
  reference_.observe(state.precision.covariance, statistics);
}

// The step size varies, so that no region is beyond the reach of all steps.
void JumpTuning::follow_path(const Sweep& sweep) {
  const double step_size = step_size_ * (0.5 + 0.75 * sweep.random.uniform());
  const int steps =
      static_cast<int>(std::min<double>(most_path_steps, 1 + path_length / step_size));
  const bool accepted = sweep.moves.hamiltonian(step_size, steps, sweep.random, sweep.paths);
  if (!sweep.adapts) return;
  step_size_ *= accepted ? growth_on_acceptance : shrinkage_on_rejection;
  step_size_ = std::clamp(step_size_, 1e-3, 1.0);
}

// A bold step of the values comes before the jumps, and after them one that is likelier to pass.
void JumpTuning::visit_stars(const Sweep& sweep, const PaddedMatrix& reference) {
  TiedMoves& moves = sweep.moves;
  for (const Star& star : sites_->stars) {
    stop_point();
    if (moves.enter_star(star.variables, sweep.statistics, reference))
      moves.redraw(0.5 * sweep.random.uniform(), sweep.random, sweep.star_values);
    for (const int block : star.blocks) {
      if (moves.ready()) turns_.take(block, moves, sweep.adapts, sweep.random, sweep.star_jumps);
    }
    if (moves.ready()) moves.redraw(sweep.random.uniform(), sweep.random, sweep.star_values);
    if (moves.leave_star()) continue;
    ++sweep.star_jumps.failures;
    if (!moves.refresh()) return;
  }
  if (!moves.refresh()) ++sweep.star_jumps.failures;
}

void JumpTuning::move_all_colors(const Sweep& sweep, const WorkShares& shares) {
  TiedMoves& moves = sweep.moves;
  const std::vector<JumpBlock>& blocks = sites_->blocks.all();
  const auto visit = [&](int block) {
    if (!moves.ready()) return;
    if (sites_->is_optional[block] && !sweep.random.chance(shares.of_optional_blocks)) return;
    turns_.take(block, moves, sweep.adapts, sweep.random, sweep.jumps);
  };
  // The orbits of variables come first. They are few, and they weigh on all their edges, so they
  // have a turn in each part.
  const auto diagonal = static_cast<int>(std::ranges::count_if(blocks, [](const JumpBlock& block) {
    return block.parts.size() == 1 && block.entries[0].first == block.entries[0].second;
  }));
  for (int part = 0; part < parts_of_a_turn; ++part) {
    for (int block = 0; block < diagonal; ++block) visit(block);
    for (int block = diagonal + part; block < std::ssize(blocks); block += parts_of_a_turn) {
      visit(block);
    }
    for (int left = shares.rival_draws; left > 0 && moves.ready(); --left) {
      if (!rival_block_.gather(sites_->rivals, moves.structure(), sweep.random)) continue;
      moves.jump_among(rival_block_.offer(), rival_block_.block(), sweep.random, sweep.jumps);
    }
    if (moves.ready()) follow_path(sweep);
  }
  if (!moves.ready()) ++sweep.jumps.failures;
}

void JumpTuning::run(const Sweep& sweep) {
  const WorkShares shares = share_work(load_);
  const bool has_turn =
      shares.sweeps_between_turns > 0 && sweep.number % shares.sweeps_between_turns == 0;
  if (!has_turn && sites_->stars.empty()) return;
  const PaddedMatrix& reference = reference_.in_units_of(sweep.statistics);
  if (!sites_->stars.empty() && shares.has_stars) visit_stars(sweep, reference);
  if (has_turn) {
    sweep.moves.prepare(sweep.statistics, reference);
    move_all_colors(sweep, shares);
  }
  if (sweep.adapts) count_jumps();
}

void JumpTuning::save(Packer& out) const {
  reference_.save(out);
  out.real(step_size_);
  turns_.save(out);
  out.count(load_.colors);
}

void JumpTuning::restore(Unpacker& in, int version) {
  reference_.restore(in, version);
  step_size_ = in.real();
  Unpacker::require(step_size_ > 0.0 && step_size_ <= 1.0);
  turns_.restore(in, version);
  if (version >= 3) load_.colors = in.integer();
  count_jumps();
}

}  // namespace cerise
