// cerise enumerate: the exact posterior of a few variables, from every graph of the space.
#include <optional>

#include "app/cli/command.hpp"
#include "app/cli/input_options.hpp"
#include "app/cli/log.hpp"
#include "app/cli/result_options.hpp"
#include "io/write/numbers.hpp"
#include "io/write/results/posterior_output.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/exact_summary.hpp"
#include "sampler/cer/enumeration.hpp"

namespace cerise {
namespace {

OptionGroups enumerate_options() {
  po::options_description group("Summary");
  add_top_option(group);
  add_fdr_option(group);
  add_truth_option(group);
  add_estimates_option(group);
  return {data_options(), model_options(), target_options(), group};
}

ExactPosterior exact_posterior_of(const Target& target) {
  try {
    return enumerate_posterior(target);
  } catch (const TooManyGraphs& error) {
    throw InputError(std::string(error.what()) +
                     " (--space uncolored). Use `cerise run`, or choose fewer with --columns");
  }
}

void execute_enumerate(const Arguments& arguments, std::ostream& out) {
  const LoadedData data = load_data(arguments.values);
  const Target target(Model(data.sample, load_wishart(arguments.values, data)),
                      load_target_settings(arguments.values, variables_of(data)));
  const GraphChoices choices = load_graph_choices(arguments, data.sample.variables);
  const ExactPosterior posterior = exact_posterior_of(target);
  for (const std::string& warning : target.warnings()) log_warning(warning);
  const Summary summary = summarize_exactly(posterior, target.model(), load_top(arguments));
  std::optional<Matrix> precision;
  if (arguments.get<bool>("estimates")) precision = exact_precision_mean(posterior, target.model());

  if (arguments.json()) {
    JsonWriter json(out);
    json.begin_object()
        .member("n", data.sample.rows)
        .member("variables", summary.variables)
        .member("count", posterior.models.size())
        .member("log_evidence", posterior.log_evidence);
    write_posterior_members(json, summary, choices);
    if (precision) json.member("precision_mean", *precision);
    json.end_object();
    return;
  }
  write_paragraph(out, "",
                  "The exact posterior over " + counted(posterior.models.size(), "graph") +
                      ", from " + counted(data.sample.rows, "row") + " of " +
                      counted(target.size(), "variable") + ". Log evidence " +
                      fixed_text(posterior.log_evidence, 3) + ".");
  write_top_models(out, summary);
  write_likely_edges(out, summary);
  write_likely_ties(out, summary);
  write_chosen_graphs(out, summary, choices);
  if (precision) write_precision_mean(out, *precision, summary);
}

Command enumerate_command() {
  return {
      .name = "enumerate",
      .summary = "compute the exact posterior of a few variables",
      .usage = "--data FILE [options]",
      .description =
          "Scores every graph of the space, so the result has no sampling error. This is "
          "possible for up to 5 variables, or 7 with --space uncolored. For more, choose some "
          "with --columns, or sample with cerise run.",
      .examples = {{"The exact posterior", "cerise enumerate --data configs/frets.csv"},
                   {"The 50 best models under another prior, as JSON",
                    "cerise enumerate --data configs/marks.csv --prior uniform --top 50 --json"}},
      .positionals = {},
      .options = enumerate_options,
      .execute = execute_enumerate};
}

const CommandRegistration kEnumerateCommand(enumerate_command);

}  // namespace
}  // namespace cerise
