#include "sampler/general/start/group_start.hpp"

#include <cmath>

#include "sampler/general/start/first_point.hpp"

namespace cerise {
namespace {

ColoredGraph side_by_side(const GeneralSpace& space, const std::vector<ColoredGraph>& graphs) {
  std::vector<Edge> edges;
  for (int group = 0; group < space.layout().groups(); ++group) {
    for (const Edge& edge : graphs[group].edges()) {
      edges.push_back({space.layout().place(group, edge.u), space.layout().place(group, edge.v),
                       static_cast<int>(edges.size())});
    }
  }
  return {space.sparsest_graph().vertex_classes(), std::move(edges)};
}

ColoredGraph first_group_of(const ColoredGraph& graph, int size) {
  std::vector<Edge> edges = graph.edges();
  std::erase_if(edges, [size](const Edge& edge) { return edge.v >= size; });
  return {ColoredGraph::empty(size).vertex_classes(), std::move(edges)};
}

}  // namespace

ColoredGraph graph_for_each_group(const GeneralSpace& space, const ColoredGraph& graph) {
  const Target alone(space.target().model().of_group(0), space.target().settings());
  GeneralSpace(alone, {}).require_member(graph);
  return side_by_side(space, std::vector(space.layout().groups(), graph));
}

void find_group_start(GeneralState& state, const Model& model, bool keeps_graph, Random& random) {
  const GeneralSpace& space = state.structure.space();
  const GroupLayout& layout = space.layout();
  const int size = layout.variables();
  const Point before = state.point();
  std::vector<ColoredGraph> graphs;
  std::vector<PaddedMatrix> precisions;
  for (int group = 0; group < space.layout().groups(); ++group) {
    const Target alone(model.of_group(group), space.target().settings());
    const GeneralSpace own_space(alone, {});
    const Statistics statistics(alone.model());
    GeneralState own(own_space);
    own.load(diagonal_point(first_group_of(before.graph, size), statistics));
    (keeps_graph ? fit_values : find_untied_start)(own, statistics, random);
    graphs.push_back(own.structure.graph());
    precisions.push_back(std::move(own.precision.entries));
  }

  // A variable without units takes those of the first group.
  const auto unit = [&](int v) {
    const int u = layout.variable_at(v);
    return model.lacks_units(v)
               ? std::sqrt(precisions[0][u][u] / precisions[layout.group_at(v)][u][u])
               : 1.0;
  };
  const auto entry = [&](int u, int v) {
    return precisions[layout.group_at(u)][layout.variable_at(u)][layout.variable_at(v)] * unit(u) *
           unit(v);
  };
  Point point{side_by_side(space, graphs)};
  point.values.resize(point.graph.vertex_class_count());
  for (int v = 0; v < space.size(); ++v) point.values[point.graph.vertex_class(v)] = entry(v, v);
  for (const Edge& edge : point.graph.edges()) point.values.push_back(entry(edge.u, edge.v));
  if (!state.load(point) || state.structure.log_prior() == impossible) state.load(before);
}

}  // namespace cerise
