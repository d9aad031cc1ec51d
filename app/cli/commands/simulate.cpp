// cerise simulate: rows from a normal law on a given or a random colored graph.
#include <filesystem>
#include <optional>
#include <set>
#include <stdexcept>

#include "app/cli/command.hpp"
#include "app/cli/input_options.hpp"
#include "app/cli/log.hpp"
#include "app/cli/model_arguments.hpp"
#include "cerise/error.hpp"
#include "core/model/cer_graph.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/planted.hpp"
#include "io/read/matrix_file.hpp"
#include "io/write/graph_writers.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/numbers.hpp"
#include "io/write/output_file.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

struct SimulatedModel {
  std::vector<std::string> variables;
  ColoredGraph graph;
  ClassValues precision;
};

OptionGroups simulate_options() {
  po::options_description source = graph_options("graph", "the colored graph");
  auto add = source.add_options();
  add("precision", path_value()->value_name("FILE"),
      "the matrix K on that graph (default: drawn from the prior)");
  add("planted", choice_value(planted_kinds()), "in place of a graph, a random model of this kind");
  add("variables", count_value(1, kMostVariables), "the size of the planted model");

  po::options_description output =
      draw_options("Output", "write the rows to this CSV file (default: standard output)");
  auto add_output = output.add_options();
  add_output("rows", count_value(1)->default_value(100), "the number of rows");
  add_output("truth", path_value()->value_name("FILE"),
             "write the graph here, as a color matrix or as the extension says");
  add_output("precision-out", path_value()->value_name("FILE"), "write K here, as CSV");
  return {source, model_options(false), output};
}

SimulatedModel planted_from(const Arguments& arguments, DrawEngine& engine) {
  refuse_together(arguments, "planted", {"graph", "generators", "precision", "delta", "scale"});
  const auto size = arguments.find<std::uint64_t>("variables");
  if (!size) throw InputError("--planted needs a size; add --variables P");
  PlantedModel model =
      planted_model(arguments.get<std::string>("planted"), static_cast<int>(*size), engine);
  return {default_names(model.graph.size()), std::move(model.graph), std::move(model.precision)};
}

SimulatedModel model_to_simulate(const Arguments& arguments, DrawEngine& engine) {
  if (arguments.given("planted")) return planted_from(arguments, engine);
  if (arguments.given("variables") || graph_sources(arguments.values, "graph").empty()) {
    throw InputError("give a model: either --graph GRAPH, or --planted KIND --variables P");
  }
  if (const auto path = arguments.find<std::string>("precision")) {
    refuse_together(arguments, "precision", {"delta", "scale"});
    const NamedGraph named = load_graph_without_data(arguments, *path);
    const Matrix precision = read_symmetric_matrix(*path, named.variables);
    require_pattern(named.graph, precision, named.variables);
    return {named.variables, named.graph, class_means(named.graph, precision)};
  }
  const NamedGraph named = load_graph_without_data(arguments, scale_path(arguments));
  const CerGraph graph(named.graph, named.variables);
  const Wishart prior = load_wishart(arguments.values, VariableIndex(named.variables));
  require_convergence(graph.structure(), prior.delta);
  return {named.variables, named.graph, graph.precision_law(prior).draw(engine)};
}

SparseGaussian law_of_rows(const Arguments& arguments, const SimulatedModel& model) {
  try {
    return {model.graph, model.precision};
  } catch (const InputError&) {
    if (arguments.given("precision")) throw;
    throw InputError("the matrix drawn from the prior is too near to singular; raise --delta");
  }
}

// Two results in one place would overwrite or garble each other.
void require_separate_outputs(const Arguments& arguments) {
  std::set<std::filesystem::path> places;
  if (arguments.json() || !arguments.given("out")) places.insert("-");
  for (const char* option : {"out", "truth", "precision-out"}) {
    const auto path = arguments.find<std::string>(option);
    if (!path) continue;
    const auto place = *path == "-" ? "-" : std::filesystem::absolute(*path).lexically_normal();
    if (!places.insert(place).second) {
      throw InputError("--" + std::string(option) + " needs a file of its own");
    }
  }
}

void write_simulated_rows(std::ostream& out, const SparseGaussian& law, std::uint64_t rows,
                          DrawEngine& engine) {
  std::string line;
  for (std::uint64_t i = 0; i < rows; ++i) {
    line.clear();
    for (const double value : law.draw_row(engine)) line.append(exact_text(value)) += ',';
    line.back() = '\n';
    if (!(out << line)) throw std::runtime_error("cannot write the rows; is the disk full?");
  }
}

void execute_simulate(const Arguments& arguments, std::ostream& out) {
  require_separate_outputs(arguments);
  const std::uint64_t seed = given_or_fresh_seed(arguments);
  const auto rows = arguments.get<std::uint64_t>("rows");
  DrawEngine engine(seed);
  const SimulatedModel model = model_to_simulate(arguments, engine);
  const SparseGaussian law = law_of_rows(arguments, model);

  // All files are opened before any is put in place, so a refusal leaves none behind.
  std::optional<OutputFile> data_file;
  std::optional<OutputFile> truth_file;
  std::optional<OutputFile> precision_file;
  const bool overwrite = arguments.get<bool>("overwrite");
  if (const auto path = arguments.find<std::string>("out")) data_file.emplace(*path, overwrite);
  if (const auto path = arguments.find<std::string>("truth")) {
    write_graph(truth_file.emplace(*path, overwrite).stream(), model.graph, model.variables,
                graph_format_of_file(*path, GraphFormat::csv));
  }
  if (const auto path = arguments.find<std::string>("precision-out")) {
    write_csv_matrix(precision_file.emplace(*path, overwrite).stream(),
                     dense_matrix(model.graph, model.precision), model.variables);
  }
  if (data_file || !arguments.json()) {
    std::ostream& table = data_file ? data_file->stream() : out;
    write_csv_header(table, model.variables);
    write_simulated_rows(table, law, rows, engine);
  }
  for (auto* file : {&data_file, &truth_file, &precision_file}) {
    if (*file) (*file)->commit();
  }
  log_note("Simulated " + counted(rows, "row") + " of " + counted(model.graph.size(), "variable") +
           " with seed " + std::to_string(seed) + ": " + graph_counts_in_words(model.graph) + ".");
  if (!arguments.json()) return;

  JsonWriter json(out);
  json.begin_object()
      .member("n", rows)
      .member("seed", seed)
      .member("variables", model.variables)
      .member("colors", model.graph)
      .member("precision", dense_matrix(model.graph, model.precision));
  if (!data_file) {
    json.key("data").begin_array();
    for (std::uint64_t i = 0; i < rows && out; ++i) json.value(law.draw_row(engine));
    json.end_array();
  }
  json.end_object();
}

Command simulate_command() {
  return {.name = "simulate",
          .summary = "draw data from a given or a random model",
          .usage = "(--graph GRAPH | --planted KIND --variables P) [options]",
          .description =
              "Draws independent normal rows with mean 0. On a given graph, the precision matrix K "
              "comes from --precision, or is drawn from the prior that --delta and --scale set; "
              "the latter needs a CER graph. A planted model has a random graph and K, with its "
              "variables shuffled: sparse (no ties), mirrored (two tied copies), blocks "
              "(exchangeable groups of five), ring (a cyclic symmetry) or null (noise).",
          .examples = {{"Data with hidden blocks, and the graph behind them",
                        "cerise simulate --planted blocks --variables 20 --rows 100 --seed 1 "
                        "--out data.csv --truth truth.csv"},
                       {"Data from a graph and its precision matrix",
                        "cerise simulate --graph graph.csv --precision K.csv --rows 500"}},
          .positionals = {},
          .options = simulate_options,
          .execute = execute_simulate};
}

const CommandRegistration kSimulateCommand(simulate_command);

}  // namespace
}  // namespace cerise
