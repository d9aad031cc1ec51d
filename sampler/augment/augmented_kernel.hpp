// What the kernels of this folder share: an inner kernel whose data come from a model of the rows.
#pragma once

#include <memory>
#include <vector>

#include "sampler/augment/row_model.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// The inner kernel starts on the target's own model, which holds an estimate of the scatter matrix.
class AugmentedKernel : public Kernel {
 public:
  // The rows are redrawn once in `interval` iterations of the cold replica. Their model outlives
  // the kernel.
  AugmentedKernel(const KernelFactory& inner, const RowModel& rows, std::uint64_t interval);

  void end_round(const Round& round, const Point& before, const Point& after) final;
  void end_warmup() final { inner_->end_warmup(); }
  // A score belongs to the table of its moment, so it cannot be computed again later.
  ScoredGraph rescored(ScoredGraph running) const final { return running; }
  std::vector<MoveTally> tallies() const final { return inner_->tallies(); }
  std::uint64_t numerical_failures() const final {
    return inner_->numerical_failures() + failures_;
  }
  void save(Packer& out) const final;
  void restore(Unpacker& in, int version) final;

  // The version of the whole, which holds that of the inner kernel.
  static int version_around(int inner_version);

 protected:
  // Redraws the state of the rows given the K of this point, and shows the inner kernel the new
  // scatter matrix. Returns whether the point's values have changed.
  bool redraw(Point& point, Random& random);

  Model model_;
  std::unique_ptr<Kernel> inner_;
  std::unique_ptr<RowState> rows_;
  std::uint64_t interval_;
  std::uint64_t steps_ = 0;  // of the cold replica

 private:
  struct Saved {
    std::uint64_t steps = 0;
    std::uint64_t failures = 0;
    RowState::Latents latents = {};  // all empty until they are first published
  };

  void publish();

  std::uint64_t failures_ = 0;
  bool published_ = false;
  Saved saved_;  // at the start of the round
};

// For an inner kernel whose points hold K.
std::unique_ptr<Kernel> make_sampled_kernel(const KernelFactory& inner, const RowModel& rows,
                                            std::uint64_t interval);

// For one that integrates K out.
std::unique_ptr<Kernel> make_collapsed_kernel(const KernelFactory& inner, const RowModel& rows,
                                              std::uint64_t interval);

}  // namespace cerise
