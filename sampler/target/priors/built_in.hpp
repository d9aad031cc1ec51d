// The priors that come with cerise. Each is one file here and one line in registry.cpp.
#pragma once

#include <string>

#include "cerise/prior.hpp"

namespace cerise {

struct EdgeBlock;

// What the rest of the sampler may want to know of a prior.
struct PriorTraits {
  // Weighing all colorings alike favors dense graphs, which have far more of them.
  enum class InventsEdges { never, with_ties, always };

  InventsEdges invents_edges = InventsEdges::never;
  // The defaults that change when a matrix gives each edge its own odds.
  PriorParameters defaults_with_edge_odds = {};
  // Null for a prior that does not describe a graph block by block.
  double (*regular_block_price)(const EdgeBlock&) = nullptr;
  // Whether it is known to treat all variables alike, as every built-in prior does.
  bool exchangeable = true;
};

struct ListedPrior {
  PriorDefinition definition;
  PriorTraits traits = {};
};

ListedPrior patterns_prior();
ListedPrior blocks_prior();
ListedPrior cliques_prior();
ListedPrior uniform_prior();
ListedPrior edges_prior();
ListedPrior beta_binomial_prior();
ListedPrior ewens_prior();
ListedPrior orbits_prior();

// Throws InputError unless the parameter is above 0 and finite.
double positive_parameter(const PriorParameters& parameters, const std::string& name);

// Throws InputError, listing the priors, when there is none of this name.
ListedPrior find_prior(const std::string& name);

}  // namespace cerise
