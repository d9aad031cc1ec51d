// The prior of a decomposable space, given all of a graph but one edge.
#pragma once

#include <memory>

#include "sampler/target/conditional_prior.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// The same prior and constraints, with no rows.
std::shared_ptr<const Target> without_data(const Target& target);

// An edge that the graph has no room for has the chance 0. One that cannot go alone, because it is
// tied or a chord, has the odds that it would have if nothing were tied and any graph allowed.
std::unique_ptr<ConditionalPrior> cer_conditional_prior(const Target& target);

}  // namespace cerise
