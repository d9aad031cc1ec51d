// The one place that knows which kernel serves which space.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/store/plan/run_plan.hpp"
#include "sampler/target/kernel.hpp"
#include "sampler/target/prior_probabilities.hpp"

namespace cerise {

// Throws InputError on an unknown move, on a start outside the target's space, and when no graph is
// found that obeys the constraints.
std::shared_ptr<const KernelFactory> kernels_for(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings);

DefaultLengths default_lengths(Space space, int size,
                               const std::vector<Permutation>& symmetry = {});
DefaultLengths default_lengths(const RunPlan& plan);

// `allowed` is a graph that the prior allows. Nothing when the effort is too small. A stacked
// model needs the weights of merged_groups().
std::optional<PriorProbabilities> prior_probabilities(const Target& target,
                                                      const ColoredGraph& allowed, double effort,
                                                      const std::vector<double>& weights = {});

// The names that ChainSettings::moves takes.
std::vector<std::string> move_names();

}  // namespace cerise
