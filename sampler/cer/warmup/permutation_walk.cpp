#include "sampler/cer/warmup/permutation_walk.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/numeric/logarithms.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "sampler/cer/state/hash.hpp"
#include "sampler/cer/state/partition.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {
namespace {

// The measure can be off by ten or more, so the walk is hot, and often starts anew with other
// weights.
constexpr int turns_from_a_start = 30;
constexpr double least_noise_of_walk = 1.5;
constexpr double most_noise_of_walk = 5.0;

}  // namespace

PermutationWalk::PermutationWalk(const Candidates& candidates, const ColoredGraph& graph)
    : candidates_(candidates),
      size_(graph.size()),
      is_parameter_(std::size_t{1} * size_ * size_),
      scatter_(is_parameter_.size()),
      averaged_(is_parameter_.size()),
      identity_(size_) {
  std::iota(identity_.begin(), identity_.end(), 0);
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v <= u; ++v) {
      scatter_[u * size_ + v] = candidates.model().posterior().scale(u, v);
      is_parameter_[u * size_ + v] = static_cast<char>(u == v || graph.edge_class(u, v) >= 0);
    }
  }
}

PermutationWalk::Measure PermutationWalk::measure(const std::vector<int>& second) {
  const auto cell = [&](int u, int v) { return std::max(u, v) * size_ + std::min(u, v); };
  is_done_.assign(scatter_.size(), 0);
  Measure measure;
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v <= u; ++v) {
      if (is_done_[cell(u, v)] != 0) continue;
      double sum = 0.0;
      int parameters = 0;
      orbit_.clear();
      for (int a = u, b = v; is_done_[cell(a, b)] == 0; a = second[a], b = second[b]) {
        for (int x = a, y = b; is_done_[cell(x, y)] == 0; x = image_[x], y = image_[y]) {
          is_done_[orbit_.emplace_back(cell(x, y))] = 1;
          sum += scatter_[orbit_.back()];
          parameters += is_parameter_[orbit_.back()];
        }
      }
      const auto count = static_cast<double>(orbit_.size());
      for (const int member : orbit_) {
        averaged_[member] = sum / count;
        if (member != orbit_[0]) measure.fingerprint += ordered_hash(orbit_[0], member);
      }
      // Noise alone costs a half for each equality.
      measure.value += (count - 1.0) * (u == v ? 0.5 - price_ : 0.5);
      if (parameters > 0) measure.value += reward_ * (parameters - 1);
    }
  }
  LogProduct determinant;
  for (int v = 0; v < size_; ++v) {
    const double pivot = eliminate_row(averaged_.data(), size_, v);
    if (!(pivot > 0.0)) return {impossible};
    determinant.multiply(pivot);
  }
  measure.value -= 0.5 * candidates_.model().posterior().delta * determinant.log();
  return measure;
}

void PermutationWalk::start_anew(Random& random) {
  // Up to what the information criterion gives, and the cost of naming a variable either way.
  reward_ = 0.5 * std::log(candidates_.rows() + 1.0) * random.uniform();
  price_ = std::log(size_) * (2.0 * random.uniform() - 1.0);
  noise_ = std::lerp(least_noise_of_walk, most_noise_of_walk, random.uniform());
  image_ = identity_;
  now_ = measure(identity_);
}

void PermutationWalk::step(Random& random) {
  const int u = random.index(size_);
  const int v = candidates_.alike(u, random);
  if (v == none) return;
  before_ = image_;
  // This splits or joins cycles. With the next, the two variables change places instead.
  std::swap(image_[u], image_[v]);
  if (random.chance(0.5)) {
    std::iter_swap(std::ranges::find(image_, u), std::ranges::find(image_, v));
  }
  const Measure next = measure(identity_);
  if (next.value - now_.value > noise_ * std::log(random.uniform())) {
    now_ = next;
  } else {
    image_.swap(before_);
  }
}

CommutingPair PermutationWalk::next(Random& random) {
  if (turns_++ % turns_from_a_start == 0) start_anew(random);
  for (int left = 3 * size_; left > 0; --left) step(random);
  Permutation first(image_);
  std::set<std::vector<int>>& others = met_[first.moved()];
  // With these disturbances, the largest is a draw in proportion to exp(value / noise).
  const auto disturbed = [&](const Measure& of) {
    return of.value - noise_ * std::log(-std::log(random.uniform()));
  };
  const std::vector<int>* second = &identity_;
  std::uint64_t fingerprint = now_.fingerprint;
  double most = disturbed(now_);
  for (const std::vector<int>& other : others) {
    const auto commutes_at = [&](int v) { return other[image_[v]] == image_[other[v]]; };
    if (!std::ranges::all_of(first.moved(), commutes_at)) continue;
    const Measure joint = measure(other);
    const double value = disturbed(joint);
    if (joint.fingerprint == now_.fingerprint || value <= most) continue;
    second = &other;
    fingerprint = joint.fingerprint;
    most = value;
  }
  others.insert(image_);
  return {std::move(first), Permutation(*second), fingerprint};
}

}  // namespace cerise
