#include "sampler/general/prior/prior_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/small_cholesky.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// The ties of variables mix slowest.
constexpr int turns_of_diagonal = 4;

}  // namespace

PriorSweep::PriorSweep(GeneralState& state, const Statistics& prior)
    : state_(state),
      prior_(prior),
      blocks_(state.structure.space(), prior),
      rest_(state.precision),
      work_(state.size(), state.size()) {
  const GeneralSpace& space = state.structure.space();
  const ColoredGraph required = space.sparsest_graph();
  for (const auto& [u, v, color] : required.edges()) {
    const int orbit = space.orbits().of(u, v);
    if (orbit >= 0) required_.push_back({{{u, v}}, {{orbit, 0, 1}}});
  }
}

double PriorSweep::cost() const {
  const SymmetryOrbits& orbits = state_.structure.space().orbits();
  const auto cube = [&](int v) {
    return orbits.moves(v) ? std::pow(orbits[orbits.of(v, v)].size(), 3) : 0.0;
  };
  double cost = 0.0;
  for (const JumpBlock& block : blocks_.all()) {
    const auto [u, v] = block.entries[0];
    const auto patterns = static_cast<double>(blocks_.patterns(block).size());
    cost += u == v
                ? 5000.0 + 60.0 * cube(u) + 0.3 * std::pow(state_.size(), 3)
                : 2 * (600.0 + 120.0 * patterns * block.size() + 0.5 * std::pow(block.size(), 3)) +
                      0.5 * (cube(u) + cube(v));
  }
  return cost;
}

// Minus infinity unless the matrix is positive definite.
double PriorSweep::log_determinant(const Square& matrix) {
  lower_ = matrix;
  double sum = 0.0;
  for (int j = 0; j < members(); ++j) {
    const double pivot = eliminate_row(lower_.data(), members(), j);
    if (!(pivot > 0.0)) return impossible;
    sum += std::log(pivot);
  }
  return sum;
}

bool PriorSweep::open(int orbit) {
  const int size = state_.size();
  const PaddedMatrix& entries = state_.precision.entries;
  orbit_ = orbit;
  members_.clear();
  place_.assign(size, -1);
  rest_.entries = entries;
  for (const auto& [j, same] : state_.structure.space().orbits()[orbit].entries) {
    place_[j] = members();
    members_.push_back(j);
    for (int v = 0; v < size; ++v) rest_.entries.set_symmetric(j, v, v == j ? 1.0 : 0.0);
  }
  if (!rest_.invert(factor_, work_)) return false;
  for (const int j : members_) rest_.covariance[j][j] = 0.0;
  images_.reset(members(), size);
  complement_.resize(members_.size() * members());
  for (int j = 0; j < members(); ++j) {
    subtract_rows(images_[j], padded(size), entries[members_[j]], rest_.covariance[0],
                  rest_.covariance.stride(), size);
    lanes().scale(images_[j], images_[j], -1.0, padded(size));
    for (int k = 0; k <= j; ++k) {
      complement_[j * members() + k] = complement_[k * members() + j] =
          entries[members_[j]][members_[k]] -
          lanes().dot(images_[j], entries[members_[k]], padded(size));
    }
  }
  log_determinant_ = log_determinant(complement_);
  return log_determinant_ != impossible;
}

// It does not depend on the block's own values, so it also serves the way back.
void PriorSweep::approximate(const JumpBlock& block) {
  const int size = block.size();
  double mean_scale = 0.0;
  for (int j = 0; j < members(); ++j) mean_scale += scale(j) / members();
  normal_.precision.assign(static_cast<std::size_t>(size) * size, 0.0);
  normal_.linear.resize(size);
  for (int e = 0; e < size; ++e) {
    const auto [u, v] = from_orbit(block.entries[e]);
    const int j = place_[u];
    if (const int k = place_[v]; k >= 0) {
      const double precision = normal_.precision[e * size + e] =
          (prior_.nu + 1.0) / (complement_[j * members() + j] * complement_[k * members() + k]);
      normal_.linear[e] = precision * (values_[e] - complement_[j * members() + k]);
      continue;
    }
    const double rate = state_.structure.is_tied(orbit_) ? mean_scale : scale(j);
    normal_.linear[e] = -rate * images_[j][v];
    for (int f = 0; f < size; ++f) {
      const auto [other, w] = from_orbit(block.entries[f]);
      if (other != u) continue;
      normal_.precision[e * size + f] = rate * rest_.covariance[v][w];
      normal_.linear[e] += normal_.precision[e * size + f] * values_[f];
    }
  }
}

bool PriorSweep::try_values(const JumpBlock& block, double log_ratio, Random& random) {
  const int count = members();
  trial_ = complement_;
  const auto take = [&](int j, int k, double amount) {
    trial_[j * count + k] -= amount;
    trial_[k * count + j] -= amount;
  };
  for (int e = 0; e < block.size(); ++e) {
    const auto [u, v] = from_orbit(block.entries[e]);
    const double change = new_values_[e] - values_[e];
    if (place_[v] >= 0) {
      take(place_[u], place_[v], -change);
      continue;
    }
    for (int k = 0; k < count; ++k) take(place_[u], k, change * images_[k][v]);
    for (int f = 0; f < block.size(); ++f) {
      const auto [other, w] = from_orbit(block.entries[f]);
      take(place_[u], place_[other],
           0.5 * change * (new_values_[f] - values_[f]) * rest_.covariance[v][w]);
    }
  }
  follow_.resize(count);
  double mean = 0.0;
  for (int j = 0; j < count; ++j) {
    mean += (follow_[j] = complement_[j * count + j] - trial_[j * count + j]) / count;
  }
  if (state_.structure.is_tied(orbit_)) follow_.assign(count, mean);
  for (int j = 0; j < count; ++j) {
    trial_[j * count + j] += follow_[j];
    log_ratio -= 0.5 * scale(j) * follow_[j];
  }
  const double after = log_determinant(trial_);
  log_ratio += 0.5 * (prior_.nu - 2.0) * (after - log_determinant_);
  if (after == impossible || !(std::log(random.uniform()) < log_ratio)) return false;

  PaddedMatrix& entries = state_.precision.entries;
  for (int e = 0; e < block.size(); ++e) {
    const auto [u, v] = from_orbit(block.entries[e]);
    const double fall = values_[e] - new_values_[e];
    subtract_rows(images_[place_[u]], padded(state_.size()), &fall, rest_.covariance[v], 0, 1);
    entries.set_symmetric(u, v, new_values_[e]);
  }
  for (int j = 0; j < count; ++j) entries[members_[j]][members_[j]] += follow_[j];
  complement_.swap(trial_);
  log_determinant_ = after;
  return true;
}

// A block that is to keep its pattern gets new values.
void PriorSweep::redraw_block(const JumpBlock& block, bool flips, Random& random) {
  const auto [u, v] = from_orbit(block.entries[0]);
  if (u == v || place_[u] < 0 || !read_pattern(state_.structure, block, present_)) return;
  values_.clear();
  for (const auto& [a, b] : block.entries) values_.push_back(state_.precision.entries[a][b]);
  approximate(block);
  const bool jumps = flips && choice_.choose(blocks_.offer(block), block, present_,
                                             state_.structure, normal_, random);
  if (!jumps && std::ranges::max(present_) < 0) return;
  double log_ratio =
      jumps ? choice_.log_weight_gain() + choice_.log_backward(normal_) - choice_.log_forward() : 0;
  if (normal_.confine(present_) == impossible) return;
  log_ratio += normal_.log_density(values_);
  if (jumps && normal_.confine(choice_.chosen()) == impossible) return;
  log_ratio -= normal_.draw(random, new_values_);
  if (try_values(block, log_ratio, random) && jumps) {
    std::vector<Pair> work;
    change_pattern(state_.structure, block, present_, choice_.chosen(), work);
  }
}

void PriorSweep::run(Random& random, bool flips) {
  const SymmetryOrbits& orbits = state_.structure.space().orbits();
  for (int orbit = 0; orbit < orbits.count() && orbits[orbit].is_diagonal(); ++orbit) {
    if (!open(orbit)) continue;
    for (const JumpBlock& block : blocks_.all()) redraw_block(block, flips, random);
    for (const JumpBlock& block : required_) redraw_block(block, false, random);
    for (int turn = 0; turn < turns_of_diagonal; ++turn) redraw_diagonal(flips, random);
    if (!state_.structure.is_tied(orbit)) redraw_variances(random);
    rescale(random);
  }
}

}  // namespace cerise
