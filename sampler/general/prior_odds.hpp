// The prior of the general space, given all of a graph but one orbit. The orbit is the unit because
// an edge that is tied cannot go alone.
#pragma once

#include <memory>
#include <optional>

#include "sampler/target/conditional_prior.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// With groups, the chances are those of an edge in `group`, or else in any. The target must outlive
// the result.
std::unique_ptr<ConditionalPrior> general_conditional_prior(const Target& target,
                                                            std::optional<int> group = {});

}  // namespace cerise
