// What the tests of joint laws share: a few steps from a given state, and the changes that they
// make.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "core/bytes/packed_values.hpp"
#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/augment/augmented_kernel.hpp"

namespace cerise {

inline Point drawn_point(const ColoredGraph& graph, const Model& model, DrawEngine& engine) {
  const ClassValues values = posterior_law(graph, model).draw(engine);
  Point point{graph, values.vertex};
  point.values.insert(point.values.end(), values.edge.begin(), values.edge.end());
  return point;
}

// The bytes of a kernel that has a short warm-up on its own target behind it.
inline std::string warmed_kernel(const KernelFactory& inner, Random& random) {
  const auto kernel = inner.make_kernel();
  const auto replica = kernel->make_replica();
  replica->load(inner.start());
  kernel->begin_round({0, true}, *replica);
  for (int step = 0; step < 20; ++step) replica->step(random, 1.0);
  kernel->end_round({0, true}, inner.start(), replica->point());
  Packer saved;
  kernel->save(saved);
  return saved.bytes;
}

// Redraws the rows six times, through the bytes of a saved kernel. Returns the new latent values.
inline RowState::Latents run_from_latents(const KernelFactory& inner, const std::string& of_inner,
                                          const RowModel& rows, Point& point,
                                          RowState::Latents latents, Random& random) {
  const bool sampled = !point.values.empty();
  const std::uint64_t interval = sampled ? 1 : 3;
  const auto kernel =
      (sampled ? make_sampled_kernel : make_collapsed_kernel)(inner, rows, interval);
  Packer given;
  given.count(0);
  given.count(0);
  for (const std::vector<double>& list : latents) pack_reals(given, list);
  given.bytes += of_inner;
  Unpacker in(given.bytes);
  kernel->restore(in, AugmentedKernel::version_around(inner.version()));

  const std::unique_ptr<Replica> replica = kernel->make_replica();
  replica->load(point);
  kernel->begin_round({}, *replica);
  for (std::uint64_t step = 0; step < 6 * interval; ++step) replica->step(random, 1.0);
  point = replica->point();
  kernel->end_round({}, point, point);
  Packer saved;
  kernel->save(saved);
  Unpacker out(saved.bytes);
  out.count();
  out.count();
  for (std::vector<double>& list : latents) list = unpack_reals(out);
  return latents;
}

class ChangeTally {
 public:
  void record(const std::vector<double>& before, const std::vector<double>& after) {
    sums_.resize(after.size());
    squares_.resize(after.size());
    for (std::size_t i = 0; i < after.size(); ++i) {
      sums_[i] += after[i] - before[i];
      squares_[i] += (after[i] - before[i]) * (after[i] - before[i]);
    }
  }

  bool has_changed(std::size_t statistic) const { return squares_[statistic] > 0; }

  // The largest mean change, in standard errors; infinite if any is not a number.
  double largest() const {
    double largest = 0.0;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      if (!std::isfinite(squares_[i])) return HUGE_VAL;
      if (has_changed(i)) largest = std::max(largest, std::abs(sums_[i]) / std::sqrt(squares_[i]));
    }
    return largest;
  }

 private:
  std::vector<double> sums_, squares_;
};

}  // namespace cerise
