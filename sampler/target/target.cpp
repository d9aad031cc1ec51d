#include "sampler/target/target.hpp"

#include "cerise/error.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/block_prices.hpp"
#include "sampler/target/priors/totals.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

// Beyond this, dense graphs outnumber sparse ones by more than data of a usual size can make up
// for.
constexpr int largest_size_for_flat_colorings = 7;

PriorParameters completed_parameters(const PriorDefinition& definition, int size,
                                     const PriorParameters& given) {
  PriorParameters parameters = definition.defaults ? definition.defaults(size) : PriorParameters{};
  for (const auto& [name, value] : given) {
    if (!parameters.contains(name)) {
      std::string known;
      for (const auto& entry : parameters) known += (known.empty() ? "" : ", ") + entry.first;
      throw InputError("the prior '" + definition.name + "' has no parameter " + name +
                       (known.empty() ? "" : " (it has " + known + ")") +
                       "; leave it out or choose another prior");
    }
    parameters[name] = value;
  }
  return parameters;
}

Constraints constraints_of(const TargetSettings& settings, const Model& model) {
  const auto names = model.variables().begin();
  return Constraints(settings.knowledge, settings.space,
                     {names, names + model.layout().variables()})
      .in_each_group(model.layout());
}

}  // namespace

std::vector<Permutation> TargetSettings::tying_symmetry() const {
  return traits().has_proposed_ties() ? symmetry : std::vector<Permutation>();
}

bool TargetSettings::has_ties() const {
  return traits().has_free_ties() || (traits().has_proposed_ties() && proposes_ties(*this));
}

Target::Target(Model model, TargetSettings settings)
    : model_(std::move(model)),
      settings_(std::move(settings)),
      constraints_(constraints_of(settings_, model_)) {
  const auto [definition, traits] = find_prior(settings_.prior);
  traits_ = traits;
  if (constraints_.has_edge_odds()) {
    for (const auto& parameter : traits.defaults_with_edge_odds)
      settings_.prior_parameters.insert(parameter);
  }
  const int size = model_.layout().variables();
  settings_.prior_parameters = completed_parameters(definition, size, settings_.prior_parameters);
  prior_ = definition.make(size, settings_.prior_parameters);
}

double Target::log_prior(const GraphView& graph) const {
  return prior_->log_weight(graph) + graph.totals().edge_log_odds;
}

double Target::log_class_prior(const EdgeBlock& inside) const {
  if (traits_.regular_block_price == nullptr) return 0.0;
  return log_factorial(inside.near_size) -
         (inside.edges > 0 ? traits_.regular_block_price(inside) : 0.0);
}

double Target::log_class_count_prior(int classes, int tied_classes) const {
  if (traits_.regular_block_price == nullptr) return 0.0;
  return cerise::log_class_count_prior(size(), classes, tied_classes);
}

std::vector<std::string> Target::warnings() const {
  std::vector<std::string> warnings;
  using Invents = PriorTraits::InventsEdges;
  const bool flat =
      traits_.invents_edges == Invents::always ||
      (traits_.invents_edges == Invents::with_ties && settings_.traits().has_free_ties());
  const int size = model_.layout().variables();
  if (flat && size > largest_size_for_flat_colorings && !constraints_.graph_is_fixed()) {
    warnings.push_back("with " + std::to_string(size) + " variables the " + settings_.prior +
                       " prior invents edges, because dense models far outnumber sparse ones; use "
                       "the default prior");
  }
  if (!constraints_.known_connected()) {
    warnings.emplace_back(
        "the required edges contain a cycle without a chord and other edges are forbidden, so a "
        "chain may not reach every allowed graph; require a chord of each such cycle, or compare "
        "runs from different start graphs");
  }
  return warnings;
}

}  // namespace cerise
