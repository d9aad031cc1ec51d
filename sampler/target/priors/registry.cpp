// The list of priors by name.
#include <cmath>
#include <mutex>

#include "cerise/error.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {
namespace {

std::mutex prior_list_mutex;

std::vector<PriorDefinition>& prior_list() {
  static std::vector<PriorDefinition> list = {
      blocks_prior(),         //
      cliques_prior(),        //
      uniform_prior(),        //
      edges_prior(),          //
      beta_binomial_prior(),  //
      ewens_prior(),
  };
  return list;
}

}  // namespace

void register_prior(PriorDefinition definition) {
  if (definition.name.empty() || !definition.make) {
    throw InputError("a prior needs a name and a function that makes it");
  }
  const std::lock_guard lock(prior_list_mutex);
  for (const PriorDefinition& other : prior_list()) {
    if (other.name == definition.name) {
      throw InputError("there already is a prior named '" + other.name + "'; choose another name");
    }
  }
  prior_list().push_back(std::move(definition));
}

std::vector<PriorDefinition> prior_definitions() {
  const std::lock_guard lock(prior_list_mutex);
  return prior_list();
}

PriorDefinition find_prior(const std::string& name) {
  std::string names;
  for (const PriorDefinition& definition : prior_definitions()) {
    if (definition.name == name) return definition;
    names += (names.empty() ? "" : ", ") + definition.name;
  }
  throw InputError("there is no prior named '" + name + "'; choose one of " + names);
}

double positive_parameter(const PriorParameters& parameters, const std::string& name) {
  const double value = parameters.at(name);
  if (!std::isfinite(value) || value <= 0.0) throw InputError(name + " must be a number above 0");
  return value;
}

}  // namespace cerise
