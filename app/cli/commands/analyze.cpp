// cerise analyze: a run that takes its choices from the table, its summary and its report.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "app/cli/run_driver.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "cerise/stopped.hpp"

namespace cerise {
namespace {

// runs/NAME for NAME.csv, or runs/NAME-2 and so on, so that an earlier analysis stays.
std::string folder_for_table(const Settings& settings) {
  const Value* table = settings.find("data") ? settings.find("data") : settings.find("covariance");
  if (table == nullptr)
    throw InputError("the table is missing; usage: cerise analyze FILE [--out DIR]");
  std::filesystem::path name = std::filesystem::path(table->text()).filename();
  if (name == "-") name = "table";
  if (name.extension() == ".gz") name = name.stem();
  const std::string first = (std::filesystem::path("runs") / name.stem()).string();
  std::string folder = first;
  std::error_code ignored;
  const bool replaces = settings.find("overwrite") != nullptr;
  for (int number = 2; !replaces && std::filesystem::exists(folder, ignored); ++number) {
    folder = first + "-" + std::to_string(number);
  }
  return folder;
}

void execute_analyze(const Arguments& given, std::ostream& out) {
  Arguments arguments = given;
  Settings& settings = arguments.settings;
  if (settings.find("auto") == nullptr) settings.set("auto", true);
  if (settings.find("out") == nullptr) settings.set("out", folder_for_table(settings));
  const std::optional<Run> run =
      sampled_run(arguments, settings.find("out")->text(),
                  [&](const Callbacks& callbacks, const Processes& processes) {
                    return Run::start(settings, callbacks, processes);
                  });
  if (!run || !print_outcome(*run, arguments, out)) return;
  std::string report;
  try {
    report = save_report(*run, {}, within_time_limit(arguments))["report"].text();
  } catch (const Stopped&) {
    return log_warning("the time limit leaves no room for the report; `cerise report` writes it");
  }
  if (arguments.json()) return log_note("The report is " + report);
  out << "\nAll findings are in " << printable(report) << ", and `cerise summarize` prints them.\n";
}

Command analyze_command() {
  return {
      .name = "analyze",
      .summary = "analyse a table in one step: choose, sample, summarize and report",
      .usage = "FILE [--out DIR] [options]",
      .description =
          "Does `cerise run --auto --data FILE`, prints the summary and writes DIR/report.html. "
          "DIR is runs/NAME for the table NAME.csv, with a number added if that exists.\n\n"
          "The run takes from the table each choice that is not given: the space, imputing, "
          "ratings, heavy tails, discounting dependent rows, and the search for a symmetry. It "
          "lists each with its reason and the option that reverses it. Lags, subjects and groups "
          "change what an edge means, so it only suggests them.",
      .examples = {{"Analyse a table", "cerise analyze democracy.csv"},
                   {"Leave out a column, and make one choice yourself",
                    "cerise analyze survey.csv --exclude id --missing drop"}},
      .positionals = {{.name = "data", .required = false}},
      .execute = execute_analyze,
      .own_options = {mpi_option()}};
}

const CommandRegistration kAnalyzeCommand(analyze_command);

}  // namespace
}  // namespace cerise
