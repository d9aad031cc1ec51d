#include "sampler/target/target.hpp"

#include "cerise/error.hpp"
#include "sampler/target/priors/built_in.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {
namespace {

// Priors that weigh all colorings alike favor dense graphs, which have far more of them.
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

}  // namespace

Target::Target(Model model, TargetSettings settings)
    : model_(std::move(model)),
      settings_(std::move(settings)),
      constraints_(settings_.knowledge, settings_.space, model_.variables()) {
  const PriorDefinition definition = find_prior(settings_.prior);
  // Under `edges`, a matrix of probabilities takes the place of the common one.
  if (settings_.prior == "edges" && constraints_.has_edge_odds()) {
    settings_.prior_parameters.try_emplace("edge-probability", 0.5);
  }
  settings_.prior_parameters = completed_parameters(definition, size(), settings_.prior_parameters);
  prior_ = definition.make(size(), settings_.prior_parameters);
}

double Target::log_prior(const GraphView& graph) const {
  return prior_->log_weight(graph) + graph.totals().edge_log_odds;
}

std::vector<std::string> Target::warnings() const {
  std::vector<std::string> warnings;
  const bool flat = settings_.prior == "uniform" ||
                    (settings_.prior == "beta-binomial" && constraints_.allows_ties());
  if (flat && size() > largest_size_for_flat_colorings && !constraints_.graph_is_fixed()) {
    warnings.push_back("with " + std::to_string(size()) + " variables the " + settings_.prior +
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
