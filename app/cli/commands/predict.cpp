// cerise predict: the density of new rows and the values of their empty cells.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_predict(const Arguments& arguments, std::ostream& out) {
  keep_output_for_json(arguments, {"out"});
  const std::vector<Run> runs = named_runs(arguments);
  Settings settings = arguments.settings;
  // A run's own config may be given again.
  if (!runs.empty() && arguments.own.find("config") != nullptr) {
    for (const char* name : {"data", "covariance", "graph", "generators", "delta", "scale",
                             "center", "standardize", "columns", "exclude"}) {
      settings.set(name, Value());
    }
  }
  print(predict(runs, settings, logging(), arguments.json() ? Keep::rows : Keep::totals), arguments,
        out);
}

Command predict_command() {
  return {
      .name = "predict",
      .summary = "give the density of new rows, fill their empty cells, or forecast",
      .usage = "(DIR... | --data FILE --graph GRAPH) [--newdata FILE] [options]",
      .description =
          "A complete row gets its log predictive density, with the precision matrix and the "
          "means integrated out exactly, averaged over the graphs of a run or on one graph. "
          "The empty cells of any other row get their conditional means given the rest of it, "
          "at the posterior mean of the precision matrix.\n\n"
          "After a run with --lags, the new rows continue their series. Without new rows, the "
          "next row of each series is forecast, with intervals.",
      .examples = {{"Held-out rows under a run", "cerise predict runs/marks --newdata test.csv"},
                   {"Forecast from a run with --lags", "cerise predict runs/diary --level 0.95"},
                   {"Fill empty cells on one graph",
                    "cerise predict --data data.csv --graph graph.csv --newdata gaps.csv "
                    "--out filled.csv"}},
      .positionals = {{.name = "run", .required = false, .repeats = true}},
      .execute = execute_predict};
}

const CommandRegistration kPredictCommand(predict_command);

}  // namespace
}  // namespace cerise
