#include "io/read/inputs/graph_description.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "cerise/error.hpp"
#include "core/graph/orbits.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

ColoredGraph graph_of_colors(NamedMatrix& colors) {
  make_symmetric(colors, 0.0);
  const int size = colors.values.rows();
  std::vector<int> labels(size);
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    for (int v = u; v < size; ++v) {
      const double color = colors.values(u, v);
      if (color != std::floor(color) || std::abs(color) > 2e9) {
        throw InputError(entry_place(colors, u, v) + ": " + exact_text(color) +
                         " is not a color; colors are integers, up to 2e9");
      }
      if (u == v) labels[u] = static_cast<int>(color);
      if (u != v && color != 0) edges.push_back({u, v, static_cast<int>(color)});
    }
  }
  return {std::move(labels), std::move(edges)};
}

// The variables of a graph that stands alone and lists none: its names as they appear, or as many
// as its largest number says.
void name_own_variables(const GraphDescription& description, NamedGraph& result) {
  std::vector<Mention> mentions;
  for (const auto& members : description.vertex_classes) {
    mentions.insert(mentions.end(), members.begin(), members.end());
  }
  if (description.edge_classes) {
    for (const auto& members : *description.edge_classes) {
      for (const auto& [u, v] : members) mentions.insert(mentions.end(), {u, v});
    }
  }
  const std::string generators =
      with_commas_between_digits(without_invisibles(description.generators));
  for (const std::string_view entry : parts_between(generators, "(),; \t\r\n")) {
    mentions.push_back({std::string(entry), all_digits(entry)});
  }
  std::set<std::string> seen;
  double largest = 0;
  for (const Mention& mention : mentions) {
    if (mention.is_number) {
      largest = std::max(largest, whole_number(mention.text).value_or(0));
    } else if (seen.insert(mention.text).second) {
      result.variables.push_back(mention.text);
    }
  }
  result.named = !result.variables.empty();
  if (!result.named && largest == 0) {
    throw InputError(description.source + " does not tell how many variables there are; list " +
                     "them, or add a cycle such as (5), or (12,) from ten on, for the last");
  }
  if (result.named) return;
  const auto size = static_cast<std::size_t>(std::min(largest, 1e15));
  require_room_for_variables(size, description.source, "use fewer");
  result.variables = default_names(static_cast<int>(size));
}

std::vector<int> vertex_labels_of(const GraphDescription& description,
                                  const VariableIndex& variables) {
  const std::string place = description.source + ", vertex classes";
  std::vector<int> labels(variables.size());
  std::iota(labels.begin(), labels.end(), 0);
  int label = variables.size();
  for (const auto& members : description.vertex_classes) {
    for (const Mention& member : members) {
      const int v = mentioned_variable(member, variables, place);
      if (v == VariableIndex::kLeftOut) continue;
      if (labels[v] != v) throw InputError(place + ": " + cited(member.text) + " is there twice");
      labels[v] = label;
    }
    ++label;
  }
  return labels;
}

ColoredGraph graph_of_classes(const GraphDescription& description, const VariableIndex& variables) {
  std::vector<int> labels = vertex_labels_of(description, variables);
  if (!description.edge_classes) {
    const double size = variables.size();
    require_memory(64 * size * size, "the complete graph of " + description.source, "give a graph");
    return {std::move(labels), complete_graph(variables.size()).edges()};
  }
  const std::string place = description.source + ", edge classes";
  std::vector<Edge> edges;
  std::set<std::pair<int, int>> seen;
  int color = 0;
  for (const auto& members : *description.edge_classes) {
    for (const auto& [from, to] : members) {
      const int u = mentioned_variable(from, variables, place);
      const int v = mentioned_variable(to, variables, place);
      if (u == VariableIndex::kLeftOut || v == VariableIndex::kLeftOut) continue;
      if (u == v || !seen.insert(std::minmax(u, v)).second) {
        throw InputError(place + ": the edge " + cited(from.text) + " -- " + cited(to.text) +
                         (u == v ? " joins a variable to itself" : " is there twice"));
      }
      edges.push_back({u, v, color});
    }
    ++color;
  }
  return {std::move(labels), std::move(edges)};
}

}  // namespace

int mentioned_variable(const Mention& mention, const VariableIndex& variables,
                       const std::string& place) {
  if (!mention.is_number || variables.find(mention.text)) return variables.at(mention.text, place);
  const double position = whole_number(mention.text).value_or(0);
  if (position < 1 || position > variables.size()) {
    throw InputError(place + ": there is no variable " + mention.text + "; they count from 1 to " +
                     std::to_string(variables.size()));
  }
  return static_cast<int>(position) - 1;
}

NamedGraph described_graph(GraphDescription description, const VariableIndex* data) {
  NamedGraph result;
  result.variables = description.colors ? description.colors->names : description.variables;
  result.named = !result.variables.empty();
  require_distinct_names(result.variables, description.source);
  if (description.colors) {
    result.graph = graph_of_colors(*description.colors);
    if (!result.named) result.variables = default_names(result.graph.size());
  } else if (!result.named && data != nullptr) {
    result = {graph_of_classes(description, *data), data->names(), true};
  } else {
    if (!result.named) name_own_variables(description, result);
    require_room_for_variables(result.variables.size(), description.source, "use fewer");
    result.graph = graph_of_classes(description, result.variables);
  }
  result.graph =
      generated_graph(result.graph, description.generators, result.variables, description.source);
  return result;
}

ColoredGraph matched_graph(const NamedGraph& graph, const VariableIndex& variables,
                           const std::string& source) {
  if (!graph.named) {
    if (graph.graph.size() == variables.size()) return graph.graph;
    throw InputError(source + " is a graph on " + counted(graph.graph.size(), "variable") +
                     ", but the data have " + grouped_text(variables.size()) +
                     "; give it that size, or names");
  }
  const std::vector<int> to = variables.match_all(graph.variables, source);
  std::vector<int> labels(variables.size());
  for (int v = 0; v < graph.graph.size(); ++v) {
    if (to[v] >= 0) labels[to[v]] = graph.graph.vertex_class(v);
  }
  std::vector<Edge> edges;
  for (const auto& [u, v, color] : graph.graph.edges()) {
    if (to[u] >= 0 && to[v] >= 0) edges.push_back({to[u], to[v], color});
  }
  return {std::move(labels), std::move(edges)};
}

bool is_one_color(const ColoredGraph& graph) {
  return graph.vertex_class_count() == 1 && graph.edge_class_count() <= 1 && graph.has_ties();
}

ColoredGraph generated_graph(const ColoredGraph& graph, const std::string& generators,
                             const std::vector<std::string>& variables, const std::string& place) {
  if (generators.empty()) return graph;
  // Generators could add nothing to one color, so such a matrix is meant as the bare graph.
  std::vector<int> labels = graph.vertex_classes();
  std::vector<Edge> edges = graph.edges();
  if (is_one_color(graph)) {
    std::iota(labels.begin(), labels.end(), 0);
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i].color = static_cast<int>(i);
  }
  try {
    return orbit_coloring({std::move(labels), std::move(edges)},
                          parse_cycles(without_invisibles(generators), variables), variables);
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

}  // namespace cerise
