// cerise enumerate: the exact posterior of a few variables, from every graph of the space.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_enumerate(const Arguments& arguments, std::ostream& out) {
  print(enumerate(with_shown_models(arguments), logging()), arguments, out);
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
      .execute = execute_enumerate};
}

const CommandRegistration kEnumerateCommand(enumerate_command);

}  // namespace
}  // namespace cerise
