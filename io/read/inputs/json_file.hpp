// What users' JSON files can hold: a matrix, a graph or groups of variables.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/matrix_file.hpp"

namespace cerise {

// A variable as JSON names it. A number is its position from 1, unless it is also a name.
struct Mention {
  std::string text;
  bool is_number = false;
};

// A graph as a file gives it, before its names are looked up.
struct GraphDescription {
  std::string source;
  std::optional<NamedMatrix> colors;  // where it is absent, the classes below give the graph
  std::vector<std::string> variables;
  std::vector<std::vector<Mention>> vertex_classes;
  // Absent in a file of generators alone, whose graph is complete.
  std::optional<std::vector<std::vector<std::pair<Mention, Mention>>>> edge_classes;
  std::string generators;
};

// Each throws InputError, naming the line of a syntax error or the key of a wrong value.

// An array of rows, alone or in an object beside "variables".
NamedMatrix matrix_in_json(const OpenedFile& file);
GraphDescription graph_in_json(const OpenedFile& file);
// Arrays of names, in an array or under the names of their groups.
std::vector<std::vector<Mention>> groups_in_json(const OpenedFile& file);

}  // namespace cerise
