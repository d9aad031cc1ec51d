// The priors that come with cerise. Each is one file here and one line in registry.cpp.
#pragma once

#include <string>

#include "cerise/prior.hpp"

namespace cerise {

PriorDefinition blocks_prior();
PriorDefinition cliques_prior();
PriorDefinition uniform_prior();
PriorDefinition edges_prior();
PriorDefinition beta_binomial_prior();
PriorDefinition ewens_prior();

// Throws InputError unless the parameter is above 0 and finite.
double positive_parameter(const PriorParameters& parameters, const std::string& name);

// Throws InputError, listing the priors, when there is none of this name.
PriorDefinition find_prior(const std::string& name);

}  // namespace cerise
