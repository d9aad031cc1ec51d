// Rows from a normal law on a given or a random colored graph.
#include <filesystem>
#include <optional>
#include <set>
#include <stdexcept>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/model/cer_graph.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/planted.hpp"
#include "io/read/inputs/matrix_file.hpp"
#include "io/text/numbers.hpp"
#include "io/write/graph_writers.hpp"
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

SimulatedModel planted_from(const Options& options, DrawEngine& engine) {
  options.refuse_together("planted", {"graph", "generators", "precision", "delta", "scale"});
  const auto size = options.find<std::uint64_t>("variables");
  if (!size) throw InputError("--planted needs a size; add --variables P");
  PlantedModel model =
      planted_model(options.get<std::string>("planted"), static_cast<int>(*size), engine);
  return {default_names(model.graph.size()), std::move(model.graph), std::move(model.precision)};
}

SimulatedModel model_to_simulate(const Options& options, DrawEngine& engine) {
  if (options.given("planted")) return planted_from(options, engine);
  if (options.given("variables") || graph_sources(options, "graph").empty()) {
    throw InputError("give a model: either --graph GRAPH, or --planted KIND --variables P");
  }
  if (const auto path = options.find<std::string>("precision")) {
    options.refuse_together("precision", {"delta", "scale"});
    const NamedGraph named = load_graph_without_data(options, *path);
    const Matrix precision = read_symmetric_matrix(*path, named.variables);
    require_pattern(named.graph, precision, named.variables);
    return {named.variables, named.graph, class_means(named.graph, precision)};
  }
  const NamedGraph named = load_graph_without_data(options, scale_path(options));
  const CerGraph graph(named.graph, named.variables);
  const Wishart prior = load_wishart(options, VariableIndex(named.variables));
  require_convergence(graph.structure(), prior.delta);
  return {named.variables, named.graph, graph.precision_law(prior).draw(engine)};
}

SparseGaussian law_of_rows(const Options& options, const SimulatedModel& model) {
  try {
    return {model.graph, model.precision};
  } catch (const InputError&) {
    if (options.given("precision")) throw;
    throw InputError("the matrix drawn from the prior is too near to singular; raise --delta");
  }
}

// Two results in one place would overwrite or garble each other.
void require_separate_outputs(const Options& options) {
  std::set<std::filesystem::path> places;
  if (!options.given("out")) places.insert("-");
  for (const char* option : {"out", "truth", "precision-out"}) {
    const auto path = options.find<std::string>(option);
    if (!path) continue;
    const auto place = *path == "-" ? "-" : std::filesystem::absolute(*path).lexically_normal();
    if (!places.insert(place).second) {
      throw InputError("--" + std::string(option) + " needs a file of its own");
    }
  }
}

// The rows are drawn as they are written, each time from the same state of the stream.
struct Simulation {
  SimulatedModel model;
  SparseGaussian law;
  std::uint64_t rows;
  std::uint64_t seed;
  DrawEngine engine;
  bool rows_saved;
};

void write_simulated_rows(std::ostream& out, const Simulation& simulation) {
  write_csv_header(out, simulation.model.variables);
  DrawEngine engine = simulation.engine;
  std::string line;
  for (std::uint64_t i = 0; i < simulation.rows; ++i) {
    line.clear();
    for (const double value : simulation.law.draw_row(engine))
      line.append(exact_text(value)) += ',';
    line.back() = '\n';
    if (!(out << line)) throw std::runtime_error("cannot write the rows; is the disk full?");
  }
}

void write_simulation_json(std::ostream& out, const Simulation& simulation) {
  const SimulatedModel& model = simulation.model;
  JsonWriter json(out);
  json.begin_object()
      .member("n", simulation.rows)
      .member("seed", simulation.seed)
      .member("variables", model.variables)
      .member("colors", model.graph)
      .member("precision", dense_matrix(model.graph, model.precision));
  if (!simulation.rows_saved) {
    DrawEngine engine = simulation.engine;
    json.key("data").begin_array();
    for (std::uint64_t i = 0; i < simulation.rows && out; ++i)
      json.value(simulation.law.draw_row(engine));
    json.end_array();
  }
  json.end_object();
}

void save_simulation(const Options& options, const Simulation& simulation) {
  const SimulatedModel& model = simulation.model;
  // All files are opened before any is put in place, so a refusal leaves none behind.
  std::optional<OutputFile> data_file;
  std::optional<OutputFile> truth_file;
  std::optional<OutputFile> precision_file;
  const bool overwrite = options.flag("overwrite");
  if (const auto path = options.find<std::string>("out")) data_file.emplace(*path, overwrite);
  if (const auto path = options.find<std::string>("truth")) {
    write_graph(truth_file.emplace(*path, overwrite).stream(), model.graph, model.variables,
                graph_format_of_file(*path, GraphFormat::csv));
  }
  if (const auto path = options.find<std::string>("precision-out")) {
    write_csv_matrix(precision_file.emplace(*path, overwrite).stream(),
                     dense_matrix(model.graph, model.precision), model.variables);
  }
  if (data_file) write_simulated_rows(data_file->stream(), simulation);
  for (auto* file : {&data_file, &truth_file, &precision_file}) {
    if (*file) (*file)->commit();
  }
}

}  // namespace

SettingGroups simulate_settings() {
  using enum SettingType;
  SettingGroup source = graph_group("graph", "the colored graph");
  source.settings.insert(
      source.settings.end(),
      {{"precision", input, "the matrix K on that graph (default: drawn from the prior)"},
       {.name = "planted",
        .type = choice,
        .help = "in place of a graph, a random model of this kind",
        .choices = planted_kinds()},
       {.name = "variables",
        .type = count,
        .help = "the size of the planted model",
        .least = 1,
        .most = kMostVariables}});
  SettingGroup output =
      draw_group("Output", "write the rows to this CSV file (default: standard output)");
  output.settings.insert(
      output.settings.end(),
      {{.name = "rows",
        .type = count,
        .help = "the number of rows",
        .default_text = "100",
        .least = 1},
       {"truth", path, "write the graph here, as a color matrix or as the extension says"},
       {"precision-out", path, "write K here, as CSV"}});
  return {source, wishart_group(false), output};
}

Result simulate(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "simulate", callbacks);
  require_separate_outputs(options);
  const std::uint64_t seed = given_or_fresh_seed(options);
  const auto rows = options.get<std::uint64_t>("rows");
  DrawEngine engine(seed);
  const SimulatedModel model = model_to_simulate(options, engine);
  require_room("the simulation", model.graph, footprint::kSimulation);
  Simulation simulation{model,  law_of_rows(options, model), rows, seed,
                        engine, options.given("out")};
  save_simulation(options, simulation);
  options.log().note("Simulated " + counted(rows, "row") + " of " +
                     counted(model.graph.size(), "variable") + " with seed " +
                     std::to_string(seed) + ": " + graph_counts_in_words(model.graph) + ".");
  return make_result(
      std::move(simulation),
      [](std::ostream& out, const Simulation& done) {
        if (!done.rows_saved) write_simulated_rows(out, done);
      },
      write_simulation_json);
}

}  // namespace cerise
