#include "io/read/inputs/graph_file.hpp"

#include <filesystem>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/inputs/graph_description.hpp"

namespace cerise {
namespace {

GraphDescription description_in_file(const GraphSource& source) {
  OpenedFile file = open_input(source.path, TableFormat::without_options());
  const std::size_t start = file.notation.find_first_not_of(" \t\r\n");
  if (!file.records && file.notation[start] != '(') return graph_in_json(file);
  GraphDescription description;
  description.source = file.name;
  description.generators = file.notation;
  if (file.records) description.colors = read_square_matrix(std::move(file));
  return description;
}

// By the format it ties all variables and all edges, which the user of such a file rarely means.
bool is_adjacency_matrix(const Matrix& values) {
  for (int u = 0; u < values.rows(); ++u) {
    for (int v = 0; v < values.rows(); ++v) {
      if (values(u, v) != 0 && (u == v || values(u, v) != 1)) return false;
    }
  }
  return values.rows() > 1;
}

NamedGraph graph_of_source(const GraphSource& source, const VariableIndex* data) {
  if (source.path.empty() || !graph_names_file(source.path)) {
    GraphDescription description;
    description.source = "the generators";
    const bool both = !source.path.empty() && !source.generators.empty();
    description.generators = source.path + (both ? ";" : "") + source.generators;
    if (description.generators.empty()) throw InputError("give a graph's file, or generators");
    return described_graph(std::move(description), data);
  }
  GraphDescription description = description_in_file(source);
  const std::string name = description.source;
  if (description.colors && source.warn) {
    for (const std::string& warning : description.colors->warnings) source.warn(warning);
    if (source.generators.empty() && description.generators.empty() &&
        is_adjacency_matrix(description.colors->values)) {
      source.warn(name + " looks like an adjacency matrix. As a color matrix it ties all " +
                  "variables and all edges; for the graph without ties, add --generators '()'");
    }
  }
  NamedGraph result = described_graph(std::move(description), data);
  if (data != nullptr) result = {matched_graph(result, *data, name), data->names(), true};
  result.graph = generated_graph(result.graph, source.generators, result.variables, "--generators");
  return result;
}

}  // namespace

bool graph_names_file(const std::string& text) {
  std::error_code error;
  return !text.starts_with('(') || !text.ends_with(')') || std::filesystem::exists(text, error);
}

NamedGraph read_graph(const GraphSource& source) { return graph_of_source(source, nullptr); }

ColoredGraph read_graph(const GraphSource& source, const VariableIndex& variables) {
  return graph_of_source(source, &variables).graph;
}

}  // namespace cerise
