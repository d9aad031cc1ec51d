// Reads a colored graph: a color matrix as a table, or JSON.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "io/read/inputs/variable_index.hpp"

namespace cerise {

struct GraphSource {
  // "-" is standard input. When empty, the graph is complete and the generators color it.
  std::string path;
  // Permutations in cycle notation, "(1,2,3)(4,5)"; several are separated by semicolons. Their
  // orbits are tied, beside the graph's own ties. Numbers count the variables from 1; names work
  // too.
  std::string generators = {};
  std::function<void(const std::string&)> warn = {};
};

// False for cycle notation, which may stand in place of a graph's path.
bool graph_names_file(const std::string& text);

struct NamedGraph {
  ColoredGraph graph;
  std::vector<std::string> variables;  // x1, x2, ... where the file names none
  bool named = false;                  // whether the file names them
};

// A graph that stands alone. Throws InputError.
NamedGraph read_graph(const GraphSource& source);

// A graph on these variables, matched by name, or by position where the file has no names.
ColoredGraph read_graph(const GraphSource& source, const VariableIndex& variables);

}  // namespace cerise
