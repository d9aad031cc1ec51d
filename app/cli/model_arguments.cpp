#include "app/cli/model_arguments.hpp"

#include <algorithm>
#include <filesystem>
#include <random>

#include "app/cli/input_options.hpp"
#include "cerise/error.hpp"
#include "io/read/matrix_file.hpp"
#include "io/read/scale_file.hpp"

namespace cerise {
namespace {

// Empty for a pipe, which could not be read a second time.
std::vector<std::string> variables_of_matrix_file(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  const NamedMatrix matrix = read_square_matrix(path);
  return matrix.names.empty() ? default_names(matrix.values.rows()) : matrix.names;
}

}  // namespace

po::options_description space_options() {
  po::options_description group = graph_options("graph", "the colored graph");
  group.add_options()("basis", path_value()->value_name("FILE"),
                      "in place of a graph, a space of matrices as JSON: {\"block_sizes\": [...], "
                      "\"basis\": [matrix, ...]}");
  return group;
}

po::options_description draw_options(const std::string& caption, const std::string& out_help) {
  po::options_description group(caption);
  auto add = group.add_options();
  add("seed", count_value(), "the seed of the draws (default: drawn and reported)");
  add("out", path_value()->value_name("FILE"), out_help.c_str());
  add("overwrite", po::bool_switch(), "replace files that exist");
  return group;
}

std::uint64_t given_or_fresh_seed(const Arguments& arguments) {
  const auto seed = arguments.find<std::uint64_t>("seed");
  // An R integer can hold it.
  return seed ? *seed : std::random_device()() % 1'000'000'000;
}

void refuse_together(const Arguments& arguments, const std::string& option,
                     const std::vector<std::string>& others) {
  const auto clash = std::find_if(others.begin(), others.end(),
                                  [&](const std::string& other) { return arguments.given(other); });
  if (arguments.given(option) && clash != others.end()) {
    throw InputError("--" + option + " does not go with --" + *clash + "; leave one of them out");
  }
}

NamedGraph load_graph_without_data(const Arguments& arguments, const std::string& matrix_path) {
  const GraphSource source = graph_source(arguments.values, "graph");
  const std::vector<std::string> names = variables_of_matrix_file(matrix_path);
  if (source.path.empty() && !names.empty()) return {read_graph(source, names), names, true};
  NamedGraph graph = read_graph(source);
  if (!graph.named && names.size() == graph.variables.size()) graph.variables = names;
  return graph;
}

NamedBasis load_basis(const Arguments& arguments, const std::string& matrix_path) {
  refuse_together(arguments, "basis", {"graph", "generators"});
  NamedBasis space = read_basis(arguments.get<std::string>("basis"));
  const std::vector<std::string> names = variables_of_matrix_file(matrix_path);
  if (!space.named && names.size() == space.variables.size()) space.variables = names;
  return space;
}

std::string scale_path(const Arguments& arguments) {
  const std::string scale = arguments.find<std::string>("scale").value_or("1");
  return scale_names_file(scale) ? scale : "";
}

}  // namespace cerise
