// cerise summarize: what the draws of one or more runs say, and whether to believe it.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_summarize(const Arguments& arguments, std::ostream& out) {
  print(summarize(named_runs(arguments), with_shown_models(arguments), logging()), arguments, out);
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
      .positionals = {kRunsArgument},
      .execute = execute_summarize};
}

const CommandRegistration kSummarizeCommand(summarize_command);

}  // namespace
}  // namespace cerise
