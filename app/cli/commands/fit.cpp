// cerise fit: the estimates of one model, and draws from its posterior.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_fit(const Arguments& arguments, std::ostream& out) {
  keep_output_for_json(arguments, {"out"});
  print(fit(arguments.settings, logging()), arguments, out);
}

Command fit_command() {
  return {.name = "fit",
          .summary = "estimate the precision matrix of one model",
          .usage = "--data FILE --graph GRAPH [options]",
          .description =
              "For a CER graph, gives the posterior mean of the precision matrix K and its maximum "
              "likelihood estimate, both in closed form, with the log likelihood, AIC and BIC. "
              "Partial correlations and their credible intervals come from exact independent "
              "draws of K, which --out saves. On any other colored graph, the maximum is found by "
              "Newton's method and the draws by Hamiltonian Monte Carlo.",
          .examples = {{"Estimates on a graph", "cerise fit --data data.csv --graph graph.csv"},
                       {"Draws under a symmetry, for R's posterior package",
                        "cerise fit --data configs/frets.csv --generators '(1,3)(2,4)' --seed 1 "
                        "--out draws.csv"}},
          .positionals = {},
          .execute = execute_fit};
}

const CommandRegistration kFitCommand(fit_command);

}  // namespace
}  // namespace cerise
