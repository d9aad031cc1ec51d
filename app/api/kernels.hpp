// The one place that knows which kernel serves which space.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/store/plan/run_plan.hpp"
#include "sampler/target/conditional_prior.hpp"
#include "sampler/target/kernel.hpp"

namespace cerise {

// Throws InputError on an unknown move, on a start outside the target's space, and when no graph is
// found that obeys the constraints.
std::shared_ptr<const KernelFactory> kernels_for(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings);

DefaultLengths default_lengths(Space space, int size,
                               const std::vector<Permutation>& symmetry = {});
DefaultLengths default_lengths(const RunPlan& plan);

// The target must outlive it. With groups, it is about an edge in `group`, or else in any.
std::unique_ptr<ConditionalPrior> conditional_prior(const Target& target,
                                                    std::optional<int> group = {});

// The names that ChainSettings::moves takes.
std::vector<std::string> move_names();

}  // namespace cerise
