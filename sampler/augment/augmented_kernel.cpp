#include "sampler/augment/augmented_kernel.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

constexpr int augmentation_version = 2;
constexpr int inner_versions = 1000;

}  // namespace

int AugmentedKernel::version_around(int inner_version) {
  return augmentation_version * inner_versions + inner_version;
}

AugmentedKernel::AugmentedKernel(const KernelFactory& inner, const RowModel& rows,
                                 std::uint64_t interval)
    : model_(inner.target().model()),
      inner_(inner.make_kernel_on(model_)),
      rows_(rows.make_state(model_)),
      interval_(interval),
      saved_{.latents = RowState::Latents(rows.latent_lists())} {}

bool AugmentedKernel::redraw(Point& point, Random& random) {
  const RowState::Outcome outcome = rows_->redraw(point, random);
  failures_ += outcome.failures;
  publish();
  return outcome.rescaled;
}

void AugmentedKernel::publish() {
  Matrix scatter(model_.size(), model_.size());
  for (int group = 0; group < model_.layout().groups(); ++group) {
    model_.layout().set_block(scatter, group, rows_->scatter(group));
  }
  model_.replace_scatter(scatter);
  inner_->notice_new_data();
  published_ = true;
}

void AugmentedKernel::end_round(const Round& round, const Point& before, const Point& after) {
  inner_->end_round(round, before, after);
  saved_.steps = steps_;
  saved_.failures = failures_;
  if (published_) saved_.latents = rows_->latents();
}

void AugmentedKernel::save(Packer& out) const {
  out.count(saved_.steps);
  out.count(saved_.failures);
  for (const std::vector<double>& latents : saved_.latents) pack_reals(out, latents);
  inner_->save(out);
}

void AugmentedKernel::restore(Unpacker& in, int version) {
  saved_.steps = in.count();
  saved_.failures = in.count();
  for (std::vector<double>& latents : saved_.latents) latents = unpack_reals(in);
  inner_->restore(in, version % inner_versions);
  steps_ = saved_.steps;
  failures_ = saved_.failures;
  if (std::ranges::all_of(saved_.latents, [](const auto& latents) { return latents.empty(); }))
    return;
  rows_->load(saved_.latents);
  publish();
}

}  // namespace cerise
