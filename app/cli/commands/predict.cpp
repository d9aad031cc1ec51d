// cerise predict: the density of new rows and the values of their empty cells.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

#include "app/api/runs/run_set.hpp"
#include "app/cli/command.hpp"
#include "app/cli/input_options.hpp"
#include "app/cli/log.hpp"
#include "app/cli/result_options.hpp"
#include "cerise/error.hpp"
#include "core/model/predictor.hpp"
#include "io/write/models/prediction_output.hpp"
#include "io/write/output_file.hpp"
#include "sampler/analysis/averaging.hpp"

namespace cerise {
namespace {

OptionGroups predict_options() {
  po::options_description group("Prediction");
  auto add = group.add_options();
  add("newdata", path_value()->value_name("FILE"),
      "the new rows, in the data's units; columns are matched by name");
  add("models", count_value(1, 1'000'000)->default_value(2000),
      "average over at most this many evenly spaced draws of a run");
  add("out", path_value()->value_name("FILE"),
      "write the completed rows and their log densities to this CSV file");
  add("overwrite", po::bool_switch(), "replace that file if it exists");
  return {group, selection_options(), graph_options("graph", "in place of a run, one graph"),
          data_options(), model_options()};
}

// Each graph with the number of times that it was picked.
std::map<ColoredGraph, int> evenly_spaced_graphs(const ChainSet& chains, std::uint64_t most) {
  const std::uint64_t total = chains.draw_count() * chains.chain_count();
  std::map<ColoredGraph, int> counts;
  std::uint64_t index = 0;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, std::min(most, total), total) > 0) ++counts[draw.model.graph];
    });
  }
  return counts;
}

void predict_rows(const Arguments& arguments, const Predictor& predictor,
                  const std::vector<std::string>& variables, PredictionSource source,
                  std::ostream& out) {
  const auto path = arguments.find<std::string>("out");
  std::optional<OutputFile> file;
  if (path) file.emplace(*path, arguments.get<bool>("overwrite"));
  PredictionOutput output(variables, source, file ? &file->stream() : nullptr, arguments.json());
  const auto visit = [&](const std::vector<double>& row, std::int64_t line) {
    const bool whole = std::none_of(row.begin(), row.end(), [](double x) { return std::isnan(x); });
    try {
      output.add(line, row, predictor.completed(row),
                 whole ? predictor.log_density(row) : std::numeric_limits<double>::quiet_NaN());
    } catch (const NumericalError& error) {
      throw InputError("line " + std::to_string(line) + " of the new rows: " + error.what() +
                       "; check that it is in the units of the data");
    }
  };
  log_read_report(read_rows(arguments.get<std::string>("newdata"), table_format(arguments.values),
                            variables, visit));
  if (file) file->commit();
  if (path != "-") output.write(out);
}

void predict_from_runs(const Arguments& arguments, std::ostream& out) {
  // A run's own config may be given again; anything else would be silently passed over.
  for (const char* option : {"data", "covariance", "graph", "generators", "delta", "scale",
                             "center", "standardize", "columns", "exclude"}) {
    if (!arguments.given(option) || arguments.given("config")) continue;
    throw InputError("a run brings its own data and model, so leave out --" + std::string(option));
  }
  const OpenRuns runs(arguments);
  const RunSet chains(runs.pointers(), load_selection(arguments));
  chains.require_draws();
  const Sample& sample = runs.plan().sample;
  for (const std::string& note : chains.notes()) log_warning(note);
  const bool converged = summarize_chains(chains, sample.variables, {.top = 0}).verdict.converged;
  if (!converged) {
    log_warning(
        "the chains have not converged, so the average over graphs is rough; cerise "
        "summarize says why");
  }
  const auto graphs = evenly_spaced_graphs(chains, arguments.get<std::uint64_t>("models"));
  Predictor predictor(sample, runs.plan().wishart);
  for (const auto& [graph, count] : graphs) predictor.add(CerGraph(graph, sample.variables), count);
  predict_rows(arguments, predictor, sample.variables, {graphs.size(), converged}, out);
}

void execute_predict(const Arguments& arguments, std::ostream& out) {
  if (!arguments.given("newdata")) throw InputError("name the rows to predict with --newdata FILE");
  if (arguments.find<std::string>("out") == "-" && arguments.json()) {
    throw InputError("with --json, --out needs a file");
  }
  if (arguments.given("run")) return predict_from_runs(arguments, out);
  if (graph_sources(arguments.values, "graph").empty()) {
    throw InputError("give a model: either a run's folder, or --data FILE --graph GRAPH");
  }
  const LoadedData data = load_data(arguments.values);
  const ColoredGraph graph =
      read_graph(graph_source(arguments.values, "graph"), variables_of(data));
  Predictor predictor(data.sample, load_wishart(arguments.values, data));
  predictor.add(CerGraph(graph, data.sample.variables), 1.0);
  predict_rows(arguments, predictor, data.sample.variables, {}, out);
}

Command predict_command() {
  return {
      .name = "predict",
      .summary = "give the density of new rows, and fill their empty cells",
      .usage = "(DIR... | --data FILE --graph GRAPH) --newdata FILE [options]",
      .description =
          "A complete row gets its log predictive density, with the precision matrix and the "
          "means integrated out exactly, averaged over the graphs of a run or on one graph. "
          "The empty cells of any other row get their conditional means given the rest of it, "
          "at the posterior mean of the precision matrix.",
      .examples = {{"Held-out rows under a run", "cerise predict runs/marks --newdata test.csv"},
                   {"Fill empty cells on one graph",
                    "cerise predict --data data.csv --graph graph.csv --newdata gaps.csv "
                    "--out filled.csv"}},
      .positionals = {{.name = "run", .required = false, .repeats = true}},
      .options = predict_options,
      .execute = execute_predict};
}

const CommandRegistration kPredictCommand(predict_command);

}  // namespace
}  // namespace cerise
