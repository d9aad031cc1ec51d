// The exact posterior of a few variables, from every graph of the space.
#include <optional>

#include "app/api/kernels.hpp"
#include "app/api/result_contents.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/operations.hpp"
#include "io/text/numbers.hpp"
#include "io/write/results/centrality_output.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/exact_summary.hpp"
#include "sampler/analysis/findings/prior_given_rest.hpp"
#include "sampler/cer/enumeration.hpp"

namespace cerise {
namespace {

struct Enumerated {
  std::int64_t rows = 0;
  std::size_t count = 0;
  double log_evidence = 0.0;
  Summary summary;
  GraphChoices choices;
  std::optional<Matrix> precision = {};
  Matrix covariance = {};
  VariableMeasures variables = {};
};

ExactPosterior exact_posterior_of(const Target& target) {
  if (draws_precision(target.settings().space)) {
    throw InputError(
        "--space general cannot be enumerated, since its graphs have no exact scores. Use `cerise "
        "run`, or --space uncolored, which has all graphs of up to three variables");
  }
  try {
    return enumerate_posterior(target);
  } catch (const TooManyGraphs& error) {
    throw InputError(std::string(error.what()) +
                     " (--space uncolored). Use `cerise run`, or choose fewer with --columns");
  }
}

void write_enumerated_json(std::ostream& out, const Enumerated& found) {
  JsonWriter json(out);
  json.begin_object()
      .member("n", found.rows)
      .member("variables", found.summary.variables)
      .member("count", found.count)
      .member("log_evidence", found.log_evidence);
  write_posterior_members(json, found.summary, found.choices);
  if (found.precision) json.member("precision_mean", *found.precision);
  if (!found.covariance.empty()) json.member("covariance_mean", found.covariance);
  write_variable_members(json, found.variables);
  json.end_object();
}

void write_enumerated_text(std::ostream& out, const Enumerated& found) {
  const Summary& summary = found.summary;
  write_paragraph(out, "",
                  "The exact posterior over " + counted(found.count, "graph") + ", from " +
                      counted(found.rows, "row") + " of " +
                      counted(summary.variables.size(), "variable") + ". Log evidence " +
                      fixed_text(found.log_evidence, 3) + ".");
  write_top_models(out, summary);
  write_likely_edges(out, summary);
  write_likely_ties(out, summary);
  write_evidence_text(out, summary);
  write_chosen_graphs(out, summary, found.choices);
  write_variables_text(out, found.variables, summary.variables);
  if (found.precision) write_precision_mean(out, *found.precision, summary);
}

}  // namespace

SettingGroups enumerate_settings() {
  return {data_group(),
          wishart_group(),
          target_group(),
          {"Summary",
           {top_setting(), fdr_setting(), truth_setting(), estimates_setting(), level_setting(),
            communities_setting(), threshold_setting()}}};
}

Result enumerate(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "enumerate", callbacks);
  const LoadedData data = load_data(options);
  const Target target(Model(data.sample, load_wishart(options, data)),
                      load_target_settings(options, variables_of(data)));
  const GraphChoices choices = load_graph_choices(options, data.sample.variables);
  const Communities communities = load_communities(options, data.sample.variables);
  const ExactPosterior posterior = exact_posterior_of(target);
  for (const std::string& warning : target.warnings()) options.log().warning(warning);
  Enumerated found{data.sample.rows, posterior.models.size(), posterior.log_evidence,
                   summarize_exactly(posterior, target.model(), load_top(options)), choices};
  PriorChances prior{prior_given_rest(*conditional_prior(target), posterior)};
  if (target.settings().has_ties()) prior.of_free_ties = enumerated_prior(target, posterior.models);
  found.summary.evidence =
      weigh_evidence(found.summary, prior, target.settings(), options.get<double>("bayes-factor"));
  if (options.flag("estimates")) {
    found.precision = exact_precision_mean(posterior, target.model());
    found.covariance = exact_covariance_mean(posterior, target.model(), *found.precision);
    found.variables = exact_variable_measures(posterior, target.model(),
                                              options.get<double>("level"), communities);
  }
  return make_result(std::move(found), write_enumerated_text, write_enumerated_json);
}

}  // namespace cerise
