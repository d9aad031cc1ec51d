#include "sampler/augment/augmented_kernel.hpp"

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

constexpr int augmentation_version = 1;
constexpr int inner_versions = 1000;

}  // namespace

int AugmentedKernel::version_around(int inner_version) {
  return augmentation_version * inner_versions + inner_version;
}

AugmentedKernel::AugmentedKernel(const KernelFactory& inner, const LatentTable& table,
                                 std::uint64_t interval)
    : table_(table),
      model_(inner.target().model()),
      inner_(inner.make_kernel_on(model_)),
      completion_(table),
      interval_(interval) {}

void AugmentedKernel::redraw(const Point& point, Random& random) {
  write_precision(point.graph, point.values, precision_);
  if (!completion_.redraw(precision_, random)) ++failures_;
}

void AugmentedKernel::publish() {
  model_.replace_scatter(completion_.scatter());
  inner_->notice_new_data();
  published_ = true;
}

void AugmentedKernel::end_round(const Round& round, const Point& before, const Point& after) {
  inner_->end_round(round, before, after);
  saved_ = {steps_, failures_, published_ ? completion_.latents() : std::vector<double>()};
}

void AugmentedKernel::save(Packer& out) const {
  out.count(saved_.steps);
  out.count(saved_.failures);
  pack_reals(out, saved_.latents);
  inner_->save(out);
}

void AugmentedKernel::restore(Unpacker& in, int version) {
  saved_ = {in.count(), in.count(), unpack_reals(in)};
  inner_->restore(in, version % inner_versions);
  steps_ = saved_.steps;
  failures_ = saved_.failures;
  if (saved_.latents.empty()) return;
  completion_.load(saved_.latents);
  publish();
}

}  // namespace cerise
