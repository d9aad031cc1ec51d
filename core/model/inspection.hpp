// All that can be said of a colored graph, or of a space of matrices, without data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/class_algebra.hpp"
#include "core/algebra/structure_constants.hpp"
#include "core/graph/properties.hpp"
#include "core/graph/recognition.hpp"
#include "core/space/matrix_basis.hpp"

namespace cerise {

// The intersection numbers of a class grow as the cube of its colors.
inline constexpr int kMostColorsOfAlgebra = 64;

struct ClassInspection {
  std::vector<int> members;
  std::vector<int> inner_colors;  // as in ColoredGraph::matrix(), the class's own first
  std::optional<ClassAlgebra> algebra;
};

struct GraphInspection {
  Recognition recognition;  // its order makes the factors a group, where that was possible
  std::optional<std::vector<int>> perfect_order;
  bool edge_regular = false;
  bool vertex_regular = false;
  bool group = false;
  std::optional<std::vector<Arrow>> dag;

  // The rest needs a CER graph. Classes are in the order of elimination.
  std::vector<ClassInspection> classes;
  std::optional<StructureConstants> structure;
  std::optional<int> least_sample_size;
  std::string omitted;  // why a CER graph has no structure constants here
};

GraphInspection inspect_graph(const ColoredGraph& graph, const std::vector<std::string>& variables);

struct SpaceInspection {
  SpaceConditions conditions;
  std::vector<int> block_sizes;
  std::optional<StructureConstants> structure;  // given (Z0) and (Z1)
};

SpaceInspection inspect_space(const MatrixBasis& basis);

}  // namespace cerise
