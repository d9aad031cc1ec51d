#include "sampler/augment/augmentation.hpp"

#include <algorithm>

#include "cerise/error.hpp"
#include "sampler/augment/augmented_kernel.hpp"
#include "sampler/augment/cells/latent_cells.hpp"
#include "sampler/augment/modelled_rows.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

constexpr double nanoseconds_of_a_stretch = 4e6;
// The iterations between two completions take about as long as one of those, within these limits.
// Fewer proposals would not let a CER graph follow its table, and the most of either kind leave
// a thousand tables or more in a run of default length.
constexpr double most_sweeps_a_table = 4;
constexpr double least_proposals_a_variable = 10;
constexpr double most_proposals_a_variable = 50;

class AugmentedKernels final : public KernelFactory {
 public:
  AugmentedKernels(std::shared_ptr<const KernelFactory> inner, std::shared_ptr<const RowModel> rows,
                   RowDesign design)
      : inner_(std::move(inner)),
        rows_(std::move(rows)),
        design_(std::move(design)),
        cost_(rows_->cost()) {
    const int size = target().size();
    const double balanced =
        cost_ / nanoseconds_of_a_stretch * static_cast<double>(inner_->schedule().stretch);
    interval_ = static_cast<std::uint64_t>(
        holds_precision() ? std::clamp(balanced, 1.0, most_sweeps_a_table)
                          : std::clamp(balanced, least_proposals_a_variable * size,
                                       most_proposals_a_variable * size));
  }

  int version() const override { return AugmentedKernel::version_around(inner_->version()); }
  const Target& target() const override { return inner_->target(); }
  DefaultLengths default_lengths() const override {
    return lengths_for_rows(inner_->default_lengths(), design_, holds_precision());
  }
  Point start() const override { return inner_->start(); }

  Schedule schedule() const override {
    Schedule schedule = inner_->schedule();
    const auto tables = static_cast<std::uint64_t>(1 + nanoseconds_of_a_stretch / cost_);
    const std::uint64_t stretch = std::min(schedule.stretch, tables * interval_);
    schedule.round -= holds_precision() ? schedule.stretch - stretch : 0;
    schedule.stretch = stretch;
    return schedule;
  }

  // It has data of its own.
  std::unique_ptr<Kernel> make_kernel_on(const Model& /*model*/) const override {
    return holds_precision() ? make_sampled_kernel(*inner_, *rows_, interval_)
                             : make_collapsed_kernel(*inner_, *rows_, interval_);
  }

 private:
  bool holds_precision() const { return draws_precision(target().settings().space); }

  std::shared_ptr<const KernelFactory> inner_;
  std::shared_ptr<const RowModel> rows_;
  RowDesign design_;
  double cost_;
  std::uint64_t interval_ = 1;
};

}  // namespace

std::shared_ptr<const KernelFactory> augmented_kernels(std::shared_ptr<const KernelFactory> inner,
                                                       const Sample& sample) {
  const TargetSettings& settings = inner->target().settings();
  if (sample.has_ordinal() && (!settings.traits().takes_ranks ||
                               (proposes_ties(settings) && !settings.ties_partial_correlations))) {
    throw InputError(
        "ordinal variables need the general space, with ties between partial correlations alone");
  }
  return std::make_shared<AugmentedKernels>(
      std::move(inner),
      needs_row_table(sample) ? row_model_of(RowTable(sample))
                              : latent_cells({sample.parts().begin(), sample.parts().end()}),
      sample.design);
}

}  // namespace cerise
