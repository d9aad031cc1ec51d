#include "sampler/augment/augmented_kernel.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

constexpr int augmentation_version = 1;
constexpr int inner_versions = 1000;

}  // namespace

int AugmentedKernel::version_around(int inner_version) {
  return augmentation_version * inner_versions + inner_version;
}

AugmentedKernel::AugmentedKernel(const KernelFactory& inner, LatentTables tables,
                                 std::uint64_t interval)
    : tables_(tables),
      model_(inner.target().model()),
      inner_(inner.make_kernel_on(model_)),
      completions_(tables.begin(), tables.end()),
      interval_(interval),
      saved_{.latents = Columns(tables.size())} {}

void AugmentedKernel::redraw(const Point& point, Random& random) {
  for (int copy = 0; copy < model_.copies(); ++copy) {
    write_precision(point.graph, point.values, precision_, copy, model_.copies());
    if (!completions_[copy].redraw(precision_, random)) ++failures_;
  }
}

void AugmentedKernel::publish() {
  Matrix scatter(model_.size(), model_.size());
  for (int copy = 0; copy < model_.copies(); ++copy) {
    set_block(scatter, copy, completions_[copy].scatter());
  }
  model_.replace_scatter(std::move(scatter));
  inner_->notice_new_data();
  published_ = true;
}

void AugmentedKernel::end_round(const Round& round, const Point& before, const Point& after) {
  inner_->end_round(round, before, after);
  saved_.steps = steps_;
  saved_.failures = failures_;
  for (std::size_t i = 0; i < tables_.size() && published_; ++i) {
    saved_.latents[i] = completions_[i].latents();
  }
}

void AugmentedKernel::save(Packer& out) const {
  out.count(saved_.steps);
  out.count(saved_.failures);
  for (const std::vector<double>& latents : saved_.latents) pack_reals(out, latents);
  inner_->save(out);
}

void AugmentedKernel::restore(Unpacker& in, int version) {
  saved_ = {in.count(), in.count(), Columns(tables_.size())};
  for (std::vector<double>& latents : saved_.latents) latents = unpack_reals(in);
  inner_->restore(in, version % inner_versions);
  steps_ = saved_.steps;
  failures_ = saved_.failures;
  if (std::ranges::all_of(saved_.latents, [](const auto& latents) { return latents.empty(); }))
    return;
  for (std::size_t i = 0; i < tables_.size(); ++i) completions_[i].load(saved_.latents[i]);
  publish();
}

}  // namespace cerise
