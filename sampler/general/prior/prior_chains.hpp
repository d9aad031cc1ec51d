// The prior probabilities of edges and ties in the general space. Its prior on graphs is w I / Ĩ,
// so they come from chains on the graph and K together, without data.
#pragma once

#include <optional>
#include <vector>

#include "sampler/target/prior_probabilities.hpp"

namespace cerise {

// `allowed` is a graph that the prior allows. Nothing when the effort is too small for the space.
// A stacked model needs weights: the result is about the edges that merged_groups() has with them.
std::optional<PriorProbabilities> general_prior(const Target& target, const ColoredGraph& allowed,
                                                double effort,
                                                const std::vector<double>& weights = {});

}  // namespace cerise
