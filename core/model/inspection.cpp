#include "core/model/inspection.hpp"

#include <utility>

#include "cerise/error.hpp"
#include "core/algebra/constant.hpp"
#include "core/model/cer_graph.hpp"
#include "core/model/maximum_likelihood.hpp"

namespace cerise {
namespace {

ClassInspection inspect_class(const ColoredGraph& graph, const ClassShape& shape) {
  ClassInspection found{shape.members, std::vector<int>(shape.inner_colors), {}};
  found.inner_colors[0] = graph.vertex_class(shape.members[0]) + 1;
  for (const auto& [a, b, color] : shape.inner) {
    found.inner_colors[color] =
        graph.vertex_class_count() + graph.edge_class(shape.members[a], shape.members[b]) + 1;
  }
  if (shape.inner_colors <= kMostColorsOfAlgebra) found.algebra = class_algebra(shape);
  return found;
}

}  // namespace

GraphInspection inspect_graph(const ColoredGraph& graph,
                              const std::vector<std::string>& variables) {
  GraphInspection found;
  Recognition& recognition = found.recognition = recognize(graph, variables);
  if (auto order = group_order(graph, recognition)) {
    found.group = true;
    recognition.order = *std::move(order);
  }
  found.edge_regular = is_edge_regular(graph);
  found.vertex_regular = is_vertex_regular(graph);
  found.dag = colored_dag(graph, recognition);
  if (!recognition.cer) {
    if (recognition.decomposable) found.perfect_order = color_perfect_order(graph);
    return found;
  }
  found.perfect_order = recognition.order;
  for (const ClassShape& shape : class_shapes(graph, recognition.order)) {
    found.classes.push_back(inspect_class(graph, shape));
  }
  try {
    const CerGraph cer(graph, recognition.order, recognition.symmetric);
    found.structure = cer.structure();
    found.least_sample_size = least_sample_size(cer);
  } catch (const InputError& too_large) {
    found.omitted = too_large.what();
  }
  return found;
}

SpaceInspection inspect_space(const MatrixBasis& basis) {
  SpaceInspection found{check_conditions(basis), basis.block_sizes, {}};
  if (found.conditions.z1) found.structure = CholeskySpace(basis).structure();
  return found;
}

}  // namespace cerise
