// The list of priors by name.
#include <cmath>
#include <mutex>

#include "cerise/error.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {
namespace {

std::mutex prior_list_mutex;

std::vector<ListedPrior>& prior_list() {
  static std::vector<ListedPrior> list = {
      patterns_prior(),       //
      blocks_prior(),         //
      cliques_prior(),        //
      uniform_prior(),        //
      edges_prior(),          //
      beta_binomial_prior(),  //
      ewens_prior(),          //
      orbits_prior(),
  };
  return list;
}

}  // namespace

void register_prior(PriorDefinition definition) {
  if (definition.name.empty() || !definition.make) {
    throw InputError("a prior needs a name and a function that makes it");
  }
  const std::lock_guard lock(prior_list_mutex);
  for (const ListedPrior& other : prior_list()) {
    if (other.definition.name == definition.name) {
      throw InputError("there already is a prior named '" + definition.name +
                       "'; choose another name");
    }
  }
  prior_list().push_back({std::move(definition), {.exchangeable = false}});
}

std::vector<PriorDefinition> prior_definitions() {
  const std::lock_guard lock(prior_list_mutex);
  std::vector<PriorDefinition> definitions;
  definitions.reserve(prior_list().size());
  for (const ListedPrior& prior : prior_list()) definitions.push_back(prior.definition);
  return definitions;
}

ListedPrior find_prior(const std::string& name) {
  const std::lock_guard lock(prior_list_mutex);
  std::string names;
  for (const ListedPrior& prior : prior_list()) {
    if (prior.definition.name == name) return prior;
    names += (names.empty() ? "" : ", ") + prior.definition.name;
  }
  throw InputError("there is no prior named '" + name + "'; choose one of " + names);
}

double positive_parameter(const PriorParameters& parameters, const std::string& name) {
  const double value = parameters.at(name);
  if (!std::isfinite(value) || value <= 0.0) throw InputError(name + " must be a number above 0");
  return value;
}

}  // namespace cerise
