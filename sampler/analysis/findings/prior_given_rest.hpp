// The posterior mean of what the prior says of each edge and tie, given the rest of the graph.
#pragma once

#include <optional>

#include "sampler/analysis/chain_set.hpp"
#include "sampler/target/conditional_prior.hpp"
#include "sampler/target/exact_posterior.hpp"

namespace cerise {

// Over as many evenly spaced draws as the effort affords. Nothing when that is too few.
std::optional<ConditionalChances> prior_given_rest(ConditionalPrior& prior, const ChainSet& chains,
                                                   double effort);

// Over all graphs, but that an unlikely one may stand for those next to it in rank.
ConditionalChances prior_given_rest(ConditionalPrior& prior, const ExactPosterior& posterior);

}  // namespace cerise
