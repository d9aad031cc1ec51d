// cerise sensitivity: how the findings of a run move with its priors.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_sensitivity(const Arguments& arguments, std::ostream& out) {
  print(sensitivity(named_runs(arguments).front(), arguments.settings, logging()), arguments, out);
}

Command sensitivity_command() {
  return {.name = "sensitivity",
          .summary = "show how a run's findings move with delta, D and the prior",
          .usage = "DIR [options]",
          .description =
              "Repeats the run in memory, with its own data and seed, once for each other prior, "
              "and tells which edges and ties come and go. Each repeat takes about as long as the "
              "run did. The run itself is not changed.",
          .examples = {{"Try the usual other priors", "cerise sensitivity runs/marks"},
                       {"Vary only delta",
                        "cerise sensitivity runs/marks --deltas 5,20 --scale-factors none --priors "
                        "none"}},
          .positionals = {{.name = "run"}},
          .execute = execute_sensitivity};
}

const CommandRegistration kSensitivityCommand(sensitivity_command);

}  // namespace
}  // namespace cerise
