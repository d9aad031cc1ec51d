// Reads what a user knows about the graph beforehand.
#pragma once

#include <string>
#include <vector>

#include "io/read/inputs/variable_index.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

// Each is a path, or empty.
struct KnowledgeFiles {
  // An edge list with two names a row, an adjacency matrix, or a graph as JSON.
  std::string required_edges;
  std::string forbidden_edges;
  std::string fixed_graph;
  // A symmetric matrix of probabilities.
  std::string edge_prior;
  // Rows of a variable and its group, or one group's variables a row.
  std::string groups;
};

// Throws InputError on a file that cannot be read; Constraints finds contradictions between them.
Knowledge read_knowledge(const KnowledgeFiles& files, const VariableIndex& variables);

}  // namespace cerise
