#include "app/api/kernels.hpp"

#include "core/data/sample.hpp"
#include "sampler/augment/modelled_rows.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/cer/prior_odds.hpp"
#include "sampler/general/general_kernel.hpp"
#include "sampler/general/prior_odds.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {

std::shared_ptr<const KernelFactory> kernels_for(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings) {
  if (target->settings().space == Space::general)
    return general_kernels(std::move(target), settings);
  return cer_kernels(std::move(target), settings);
}

DefaultLengths default_lengths(Space space, int size, const std::vector<Permutation>& symmetry) {
  return space == Space::general ? general_lengths(size, moves_anything(symmetry))
                                 : cer_lengths(size);
}

DefaultLengths default_lengths(const RunPlan& plan) {
  const Sample& sample = plan.sample;
  const DefaultLengths plain =
      sample.groups.empty() && plan.target.candidate_classes.empty()
          ? default_lengths(plan.target.space, sample.size(), plan.target.symmetry)
          : general_lengths(sample.size(), /*has_symmetry=*/true);
  return lengths_for_rows(plain, sample.design, draws_precision(plan.target.space));
}

std::unique_ptr<ConditionalPrior> conditional_prior(const Target& target,
                                                    std::optional<int> group) {
  return target.settings().space == Space::general ? general_conditional_prior(target, group)
                                                   : cer_conditional_prior(target);
}

std::vector<std::string> move_names() { return cer_move_names(); }

}  // namespace cerise
