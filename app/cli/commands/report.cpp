// cerise report: a run as one HTML page.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_report(const Arguments& arguments, std::ostream& out) {
  const Result saved = save_report(named_runs(arguments).front(), arguments.settings, logging());
  if (saved["report"].text() != "-") print(saved, arguments, out);
}

Command report_command() {
  return {.name = "report",
          .summary = "write a run's results as one HTML page",
          .usage = "DIR [options]",
          .description =
              "Writes DIR/report.html and prints its path. The page needs no network. It holds the "
              "verdict, the averaged network, the finding in words, the best graphs, heat maps, "
              "likely ties, plots of "
              "the chains and the settings; each figure can be saved as SVG. The run may be "
              "unfinished. Beyond 1,000 variables, the figures show those with the most edges.",
          .examples = {{"Write the report", "cerise report runs/marks"},
                       {"Look at two chains only",
                        "cerise report runs/marks --chains 1,2 --out two-chains.html"}},
          .positionals = {{.name = "run"}},
          .execute = execute_report};
}

const CommandRegistration kReportCommand(report_command);

}  // namespace
}  // namespace cerise
