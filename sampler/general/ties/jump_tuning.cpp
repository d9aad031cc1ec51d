#include "sampler/general/ties/jump_tuning.hpp"

#include <algorithm>
#include <cmath>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

// A quarter of the period of the whitened normal gives an independent draw.
constexpr double path_length = 1.5;
constexpr int most_path_steps = 40;
// Each ends with a Hamiltonian path.
constexpr int parts_of_a_sweep = 3;
// These balance when four of five paths are accepted.
constexpr double growth_on_acceptance = 1.02;
constexpr double shrinkage_on_rejection = 0.92;
constexpr double first_step_size = 0.3;

// A block has a turn in every sweep when it proposes a change half this often, and fewer below.
// Rivals cost more and only add to the turns of their orbits, but ties of variables mix slowest.
constexpr double busy_orbit = 0.1;
constexpr double busy_rival_variables = 0.1;
constexpr double busy_rivals = 1.0;
constexpr std::uint64_t longest_orbit_period = 8;
constexpr std::uint64_t longest_rival_period = 64;
// The work of a block grows with the cube of its size, so one larger than this has fewer turns.
constexpr int largest_cheap_block = 64;

// Without ties, jumps and paths are left out beyond so many colors, whose curvature takes 32 MB.
constexpr int most_colors_without_ties = 2000;
constexpr double fewest_sweeps_between_turns = 8;
// Rivals get so many draws in a sweep for each variable with a close pair, as long as that takes at
// most so many times as long as the columns.
constexpr double rival_draws_of_a_variable = 0.5;
constexpr double most_time_for_rivals = 16;

// In operations, roughly.
double work_of_columns(double size) { return size * size * (3 * size + 400); }
double work_of_paths(double size, double colors) {
  return colors * colors * (colors / 3 + 40) + 20 * size * size * size;
}
double work_of_rivals(double colors) { return 2e5 + 10 * colors * colors; }

}  // namespace

// The paths then add about half to the time of the columns.
std::uint64_t JumpTuning::sweeps_between_turns() const {
  if (!blocks_->all().empty() || rivals_ == nullptr) return 1;
  return static_cast<std::uint64_t>(std::max(
      fewest_sweeps_between_turns, 2 * work_of_paths(size_, colors_) / work_of_columns(size_)));
}

bool JumpTuning::has_turn(std::uint64_t sweep) const {
  const std::uint64_t between = sweeps_between_turns();
  return between == 1 || (colors_ <= most_colors_without_ties && sweep % between == 0);
}

// In one part of a turn.
int JumpTuning::rival_draws() const {
  if (rivals_ == nullptr) return 0;
  const double of_a_sweep =
      std::min(rival_draws_of_a_variable * rivals_->variables(),
               most_time_for_rivals * work_of_columns(size_) / work_of_rivals(colors_));
  return static_cast<int>(
      std::ceil(of_a_sweep * static_cast<double>(sweeps_between_turns()) / parts_of_a_sweep));
}

JumpTuning::JumpTuning(const JumpBlocks& blocks, const Statistics& statistics, int size,
                       const Rivals* rivals)
    : blocks_(&blocks),
      rivals_(rivals),
      size_(size),
      colors_(size),
      reference_(size, size),
      step_size_(first_step_size),
      visits_(blocks.all().size()),
      activity_(blocks.all().size()) {
  for (int u = 0; u < size; ++u) {
    lanes().scale(reference_[u], statistics.scatter[u], 1.0 / statistics.nu_at(u), padded(size));
  }
}

void JumpTuning::observe(const PaddedMatrix& covariance, const Statistics& statistics) {
  const std::vector<double>& units = statistics.units;
  const double weight = 3.0 / (3.0 + static_cast<double>(observed_++));
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v <= u; ++v) {
      const double entry = covariance[u][v] / (units.empty() ? 1.0 : units[u] * units[v]);
      reference_.set_symmetric(u, v, (1.0 - weight) * reference_[u][v] + weight * entry);
    }
  }
}

// The moves are exact with any reference that depends on the data alone.
const PaddedMatrix& JumpTuning::reference_for(const Statistics& statistics) {
  const std::vector<double>& units = statistics.units;
  if (units.empty()) return reference_;
  in_units_ = reference_;
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v < size_; ++v) in_units_[u][v] *= units[u] * units[v];
  }
  return in_units_;
}

std::uint64_t JumpTuning::period(std::size_t block) const {
  const JumpBlock& entries = blocks_->all()[block];
  if (!blocks_->lists_all(entries)) return 1 + entries.size() / largest_cheap_block;
  const bool rivals = entries.parts.size() > 1;
  const bool has_variables = entries.entries[0].first == entries.entries[0].second;
  double wanted = !rivals ? busy_orbit : has_variables ? busy_rival_variables : busy_rivals;
  // As if one more visit had been busy, so that a block is not given up on at once.
  const double activity = (activity_[block] + wanted) / (visits_[block] + 1.0);
  std::uint64_t period = 1;
  while (period < (rivals ? longest_rival_period : longest_orbit_period) && activity < wanted / 2) {
    period *= 2;
    wanted /= rivals ? 2 : 4;
  }
  return period;
}

// The step size varies, so that no region is beyond the reach of all steps.
void JumpTuning::follow_path(TiedMoves& moves, bool adapts, Random& random, MoveCounts& counts) {
  const double step_size = step_size_ * (0.5 + 0.75 * random.uniform());
  const int steps =
      static_cast<int>(std::min<double>(most_path_steps, 1 + path_length / step_size));
  const bool accepted = moves.hamiltonian(step_size, steps, random, counts);
  if (!adapts) return;
  step_size_ *= accepted ? growth_on_acceptance : shrinkage_on_rejection;
  step_size_ = std::clamp(step_size_, 1e-3, 1.0);
}

void JumpTuning::sweep(TiedMoves& moves, const Statistics& statistics, std::uint64_t number,
                       bool adapts, Random& random, const Counts& counts) {
  const std::vector<JumpBlock>& blocks = blocks_->all();
  moves.prepare(statistics, reference_for(statistics));
  const auto visit = [&](std::size_t block) {
    if (!moves.ready() || (number + block) % period(block) != 0) return;
    const double activity = moves.jump(*blocks_, blocks[block], random, counts.jumps);
    if (!adapts) return;
    // Rounded, since its last bits depend on the processor's exponential.
    activity_[block] += std::round(activity * 4096) / 4096;
    ++visits_[block];
  };
  // The orbits of variables come first. They are few, and they weigh on all their edges, so they
  // have a turn in each part of the sweep.
  const std::size_t diagonal = std::ranges::count_if(blocks, [](const JumpBlock& block) {
    return block.parts.size() == 1 && block.entries[0].first == block.entries[0].second;
  });
  for (std::size_t part = 0; part < parts_of_a_sweep; ++part) {
    for (std::size_t block = 0; block < diagonal; ++block) visit(block);
    for (std::size_t block = diagonal + part; block < blocks.size(); block += parts_of_a_sweep) {
      visit(block);
    }
    for (int left = rival_draws(); left > 0 && moves.ready(); --left) {
      if (!rival_block_.gather(*rivals_, moves.structure(), random)) continue;
      moves.jump_among(rival_block_.offer(), rival_block_.block(), random, counts.jumps);
    }
    if (moves.ready()) follow_path(moves, adapts, random, counts.paths);
  }
  if (!moves.ready()) ++counts.jumps.failures;
}

void JumpTuning::save(Packer& out) const {
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v <= u; ++v) out.real(reference_[u][v]);
  }
  out.count(observed_);
  out.real(step_size_);
  pack_reals(out, visits_);
  pack_reals(out, activity_);
  out.count(colors_);
}

void JumpTuning::restore(Unpacker& in, int version) {
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v <= u; ++v) reference_.set_symmetric(u, v, in.real());
  }
  observed_ = in.count();
  step_size_ = in.real();
  visits_ = unpack_reals(in);
  activity_ = unpack_reals(in);
  if (version >= 3) colors_ = in.integer();
  Unpacker::require(step_size_ > 0.0 && step_size_ <= 1.0 &&
                    visits_.size() == blocks_->all().size() && activity_.size() == visits_.size());
}

}  // namespace cerise
