// cerise summarize: what the draws of one or more runs say, and whether to believe it.
#include "app/api/runs/run_summaries.hpp"
#include "app/cli/command.hpp"
#include "app/cli/result_options.hpp"

namespace cerise {
namespace {

OptionGroups summarize_options() {
  po::options_description group("Summary");
  add_top_option(group);
  add_fdr_option(group);
  add_truth_option(group);
  add_level_option(group);
  add_estimates_option(group);
  return {selection_options(), group};
}

void execute_summarize(const Arguments& arguments, std::ostream& out) {
  const ResultOptions options{.selection = load_selection(arguments),
                              .top = load_top(arguments),
                              .estimates = arguments.get<bool>("estimates"),
                              .level = arguments.get<double>("level")};
  const OpenRuns runs(arguments);
  const GraphChoices choices = load_graph_choices(arguments, runs.plan().sample.variables);
  const RunSummary summary = summarize_runs(runs.pointers(), options);
  if (arguments.json()) {
    write_summary_json(out, summary, choices);
  } else {
    write_summary_text(out, summary, choices);
  }
}

Command summarize_command() {
  return {
      .name = "summarize",
      .summary = "summarize the posterior of a run and judge its convergence",
      .usage = "DIR... [options]",
      .description =
          "Gives the verdict on convergence, the most probable models, the probabilities of edges "
          "and ties, partial correlations with credible intervals, and the diagnostics.\n\n"
          "A run may be unfinished or still going. Several runs of the same data and model, with "
          "different seeds, are pooled as one set of chains.",
      .examples = {{"Read the result", "cerise summarize runs/marks"},
                   {"Take it to R or Python", "cerise summarize runs/marks --json > marks.json"},
                   {"Pool two runs, without their first draws",
                    "cerise summarize runs/a runs/b --burn-in 1e5"},
                   {"Compare with the graph behind simulated data",
                    "cerise summarize runs/simulated --truth truth.csv"}},
      .positionals = {OpenRuns::argument()},
      .options = summarize_options,
      .execute = execute_summarize};
}

const CommandRegistration kSummarizeCommand(summarize_command);

}  // namespace
}  // namespace cerise
