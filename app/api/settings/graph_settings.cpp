#include "app/api/settings/graph_settings.hpp"

#include <filesystem>
#include <random>

#include "cerise/error.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/matrix_file.hpp"

namespace cerise {
namespace {

// Empty for a pipe, which could not be read a second time.
std::vector<std::string> variables_of_matrix_file(const std::string& path) {
  std::error_code ignored;
  if (!is_inline_json(path) && !std::filesystem::is_regular_file(path, ignored)) return {};
  const NamedMatrix matrix = read_square_matrix(path);
  return matrix.names.empty() ? default_names(matrix.values.rows()) : matrix.names;
}

}  // namespace

SettingGroup graph_group(const std::string& name, const std::string& help, bool repeats) {
  return {"Graph",
          {{.name = name,
            .type = SettingType::input,
            .help = help + ": a color matrix, or JSON",
            .value_name = "GRAPH",
            .repeats = repeats,
            .is_file = graph_names_file},
           {.name = "generators",
            .help = "tie the variables and edges that these permutations exchange, such as "
                    "'(1,2,3)(4,5)', with ; between them; without a file the graph is complete",
            .value_name = "CYCLES"}}};
}

SettingGroup space_group() {
  SettingGroup group = graph_group("graph", "the colored graph");
  group.settings.push_back(
      {"basis", SettingType::input,
       "in place of a graph, a space of matrices as JSON: {\"block_sizes\": [...], "
       "\"basis\": [matrix, ...]}"});
  return group;
}

SettingGroup draw_group(const std::string& caption, const std::string& out_help) {
  using enum SettingType;
  return {caption,
          {{"seed", count, "the seed of the draws (default: drawn and reported)"},
           {"out", path, out_help},
           {"overwrite", flag, "replace files that exist"}}};
}

std::vector<GraphSource> graph_sources(const Options& options, const std::string& name) {
  const std::string generators = options.text("generators");
  const Listener& warn = options.log().warning;
  std::vector<GraphSource> sources;
  for (const std::string& path : options.texts(name)) sources.push_back({path, generators, warn});
  if (sources.empty() && !generators.empty()) sources.push_back({"", generators, warn});
  return sources;
}

GraphSource graph_source(const Options& options, const std::string& name) {
  const std::vector<GraphSource> sources = graph_sources(options, name);
  if (!sources.empty()) return sources.front();
  throw InputError("--" + name + " is missing; give a color matrix, a JSON file or --generators");
}

std::uint64_t given_or_fresh_seed(const Options& options) {
  const auto seed = options.find<std::uint64_t>("seed");
  // Short enough to type, and to hold in an R integer.
  return seed ? *seed : std::random_device()() % 1'000'000'000;
}

NamedGraph load_graph_without_data(const Options& options, const std::string& matrix_path) {
  const GraphSource source = graph_source(options, "graph");
  const std::vector<std::string> names = variables_of_matrix_file(matrix_path);
  if (source.path.empty() && !names.empty()) return {read_graph(source, names), names, true};
  NamedGraph graph = read_graph(source);
  if (!graph.named && names.size() == graph.variables.size()) graph.variables = names;
  return graph;
}

NamedBasis load_basis(const Options& options, const std::string& matrix_path) {
  options.refuse_together("basis", {"graph", "generators"});
  NamedBasis space = read_basis(options.get<std::string>("basis"));
  const std::vector<std::string> names = variables_of_matrix_file(matrix_path);
  if (!space.named && names.size() == space.variables.size()) space.variables = names;
  return space;
}

}  // namespace cerise
