// The prior probabilities of ties among the symmetric CER graphs.
#pragma once

#include <optional>

#include "sampler/target/prior_probabilities.hpp"

namespace cerise {

// Exact for a few variables, and otherwise sampled. `allowed` is a graph that the prior allows.
// Nothing when the effort is too small for so many variables.
std::optional<PriorProbabilities> cer_prior(const Target& target, const ColoredGraph& allowed,
                                            double effort);

// The same, but never exact.
std::optional<PriorProbabilities> sampled_cer_prior(const Target& target,
                                                    const ColoredGraph& allowed, double effort);

}  // namespace cerise
