// cerise report: a run as one HTML page.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "app/cli/result_options.hpp"
#include "io/write/escape.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/output_file.hpp"

namespace cerise {
namespace {

OptionGroups report_options() {
  po::options_description group("Output");
  auto add = group.add_options();
  add("out", path_value(), "write this file in place of DIR/report.html; - is standard output");
  add("overwrite", po::bool_switch(), "replace the file that --out names");
  return {group, selection_options()};
}

void execute_report(const Arguments& arguments, std::ostream& out) {
  const Selection selection = load_selection(arguments);
  const StoredRun run(arguments.get<std::string>("run"));
  for (const std::string& warning : run.warnings()) log_warning(warning);

  // The run's own report is derived from it, so a newer one may always take its place.
  const auto chosen = arguments.find<std::string>("out");
  const std::string path = chosen.value_or((run.directory() / "report.html").string());
  OutputFile file(path, !chosen || arguments.get<bool>("overwrite"));
  const Verdict verdict = write_report(file.stream(), run, selection).verdict;
  file.commit();

  if (!verdict.converged) log_warning(terminal_text(verdict.headline));
  if (path == "-") return;
  if (arguments.json()) {
    JsonWriter json(out);
    json.begin_object().member("report", path).member("converged", verdict.converged).end_object();
  } else {
    out << terminal_text(path) << '\n';
  }
}

Command report_command() {
  return {.name = "report",
          .summary = "write a run's results as one HTML page",
          .usage = "DIR [options]",
          .description =
              "Writes DIR/report.html and prints its path. The page needs no network. It holds the "
              "verdict, the finding in words, the best graphs, heat maps, likely ties, plots of "
              "the chains and the settings; each figure can be saved as SVG. The run may be "
              "unfinished. Beyond 1,000 variables, the figures show those with the most edges.",
          .examples = {{"Write the report", "cerise report runs/marks"},
                       {"Look at two chains only",
                        "cerise report runs/marks --chains 1,2 --out two-chains.html"}},
          .positionals = {{.name = "run"}},
          .options = report_options,
          .execute = execute_report};
}

const CommandRegistration kReportCommand(report_command);

}  // namespace
}  // namespace cerise
