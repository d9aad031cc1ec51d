// A jump redraws the pattern and the values of a block. Each entry of the block moves along the
// part of its direction that is H-orthogonal to the colors outside, which so follow it. That is a
// shear, so its Jacobian is 1, and the way back is the same jump.
#include <algorithm>
#include <cmath>

#include "core/stop/stop_point.hpp"
#include "sampler/general/ties/listed_colors.hpp"
#include "sampler/general/ties/tied_moves.hpp"

namespace cerise {
namespace {

// Whether a class of weak edges is there or not changes slowest of all, and few blocks are so
// large.
constexpr int tries_of_gaps = 4;

}  // namespace

// In whitened coordinates the colors outside the block span all that is orthogonal to the whitened
// unit vectors of the block's own colors. Those vectors are kept after the followers.
void TiedMoves::project(const JumpBlock& block) {
  const Lanes& loops = lanes();
  const int size = block.size();
  const int length = padded(curvature_.colors());
  followers_.assign(2 * static_cast<std::size_t>(size) * length, 0.0);
  const auto row = [&](int i) { return followers_.data() + std::ptrdiff_t{i} * length; };
  int rows = size;
  for (int e = 0; e < size; ++e) {
    curvature_.add_products(block.entries[e], row(e));
    if (present_[e] == e) row(rows++)[curvature_.color_of(block.entries[e])] = 1.0;
  }
  curvature_.whiten(row(0), length, rows);
  for (int own = rows - 1; own >= size; --own) {
    const double weight = 1.0 / loops.dot(row(own), row(own), length);
    for (int i = 0; i < own; ++i) {
      const double factor = weight * loops.dot(row(i), row(own), length);
      subtract_rows(row(i), length, &factor, row(own), 0, 1);
    }
  }
  normal_.precision.resize(static_cast<std::size_t>(size) * size);
  for (int e = 0; e < size; ++e) {
    for (int f = 0; f <= e; ++f) {
      normal_.precision[e * size + f] = normal_.precision[f * size + e] =
          curvature_.between(block.entries[e], block.entries[f]) -
          loops.dot(row(e), row(f), length);
    }
  }
}

void TiedMoves::linearize(const JumpBlock& block, const Precision& precision,
                          const AlignedDoubles& force, const std::vector<double>& values) {
  const int size = block.size();
  const int length = padded(curvature_.colors());
  normal_.linear.resize(size);
  for (int e = 0; e < size; ++e) {
    double linear =
        curvature_.slope(block.entries[e], precision, *statistics_) -
        lanes().dot(followers_.data() + std::ptrdiff_t{e} * length, force.data(), length);
    for (int f = 0; f < size; ++f) linear += normal_.precision[e * size + f] * values[f];
    normal_.linear[e] = linear;
  }
  normal_.forget();
}

void TiedMoves::recolor(const JumpBlock& block, const Pattern& to) {
  change_pattern(state_.structure, block, present_, to, color_);
  for (int e = 0; e < block.size(); ++e) {
    if (present_[e] != e || keeps_color(present_, to, e)) continue;
    curvature_.remove(curvature_.color_of(block.entries[e]));
  }
  for (int e = 0; e < block.size() && ready_; ++e) {
    if (to[e] != e || keeps_color(to, present_, e)) continue;
    entries_of_color(block, to, e, color_);
    ready_ = curvature_.append(color_);
  }
  if (ready_) curvature_.force(state_.precision, *statistics_, force_);
}

// An edge whose value is a partial correlation brings the units of its ends into the density. The
// choice of a pattern takes those of the reference, which are the same on the way back.
void TiedMoves::measure_edges(const JumpBlock& block) {
  normal_.log_units.resize(block.size());
  for (int e = 0; e < block.size(); ++e)
    normal_.log_units[e] = curvature_.log_reference_unit(block.entries[e]);
}

const JumpBlock& TiedMoves::from_star(const JumpBlock& block) {
  if (!star_.is_open()) return block;
  turned_ = block;
  for (Pair& entry : turned_.entries) entry = seen_from(star_, entry);
  return turned_;
}

double TiedMoves::jump(const JumpBlocks& blocks, const JumpBlock& block, Random& random,
                       MoveCounts& counts, double look) {
  const bool has_gaps = !blocks.lists_all(block) && structure().space().orbits().hold_in_part();
  for (int left = has_gaps ? tries_of_gaps : 0; left > 0 && ready_; --left) {
    if (gather_gaps(structure(), block.parts[0].orbit, random, gathered_, gathered_patterns_))
      jump_among({gathered_patterns_, true}, gathered_, random, counts);
  }
  if (!ready_) return 0.0;
  if (!block.joins) return jump_among(blocks.offer(block, look), block, random, counts);
  gather_partners(state_.structure, block.entries[0], random, gathered_, gathered_patterns_);
  if (gathered_patterns_.size() < 2) return 0.0;
  return jump_among({gathered_patterns_, true, {}, {}, look}, gathered_, random, counts);
}

double TiedMoves::jump_among(const Offer& offer, const JumpBlock& given, Random& random,
                             MoveCounts& counts) {
  if (!read_pattern(state_.structure, given, present_)) return 0.0;
  const JumpBlock& block = from_star(given);
  if (!star_.is_open()) stop_point();
  ++counts.proposed;
  const int size = block.size();
  values_.resize(size);
  for (int e = 0; e < size; ++e) {
    const PaddedMatrix& entries = state_.precision.entries;
    const auto [u, v] = block.entries[e];
    values_[e] = entries[u][v] / curvature_.unit({u, v}, entries);
  }
  if (state_.structure.space().ties_partial_correlations()) measure_edges(block);
  project(block);
  linearize(block, state_.precision, force_, values_);
  if (!choice_.choose(offer, block, present_, state_.structure, normal_, random)) {
    return choice_.activity();
  }

  normal_.confine(choice_.chosen());
  const double log_forward = choice_.log_forward() + normal_.draw(random, new_values_);
  const int length = padded(curvature_.colors());
  step_.assign(length, 0.0);
  for (int e = 0; e < size; ++e) {
    const double change = new_values_[e] - values_[e];
    subtract_rows(step_.data(), length, &change, followers_.data() + std::ptrdiff_t{e} * length, 0,
                  1);
  }
  begin_trial();
  curvature_.move(step_.data(), trial_.entries);
  for (int e = 0; e < size; ++e) {
    const auto [u, v] = block.entries[e];
    trial_.entries.set_symmetric(u, v, new_values_[e] * curvature_.unit({u, v}, trial_.entries));
  }
  const std::optional<double> log_density = evaluate_trial();
  if (!log_density) return choice_.activity();

  linearize(block, trial_, trial_force_, new_values_);
  double log_backward = choice_.log_backward(normal_);
  if (normal_.confine(present_) == impossible) return choice_.activity();
  log_backward += normal_.log_density(values_);
  const double log_ratio =
      *log_density - log_density_ + choice_.log_weight_gain() + log_backward - log_forward;
  if (std::log(random.uniform()) < log_ratio) {
    ++counts.accepted;
    accept_trial(*log_density);
    recolor(block, choice_.chosen());
  }
  return choice_.activity();
}

}  // namespace cerise
