// The prior probabilities of edges and ties in the general space. Its prior on graphs is w I / Ĩ,
// so they come from chains on the graph and K together, without data.
#pragma once

#include <optional>

#include "sampler/target/prior_probabilities.hpp"

namespace cerise {

// `allowed` is a graph that the prior allows. Nothing when the effort is too small for the space.
std::optional<PriorProbabilities> general_prior(const Target& target, const ColoredGraph& allowed,
                                                double effort);

}  // namespace cerise
