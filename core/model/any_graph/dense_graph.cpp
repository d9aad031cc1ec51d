#include "core/model/any_graph/dense_graph.hpp"

#include <cmath>
#include <string>
#include <vector>

#include "cerise/error.hpp"
#include "core/graph/class_entries.hpp"
#include "core/model/any_graph/newton.hpp"

namespace cerise {
namespace {

// At these sizes, one step of Newton's method takes about a second.
constexpr int kMostDenseVariables = 500;
constexpr int kMostDenseClasses = 3000;
constexpr int kMostDenseEdges = 20'000;

constexpr double kModeTolerance = 1e-12;

}  // namespace

void require_dense_size(const ColoredGraph& graph) {
  if (graph.size() > kMostDenseVariables ||
      graph.vertex_class_count() + graph.edge_class_count() > kMostDenseClasses ||
      graph.edge_count() > kMostDenseEdges) {
    throw InputError(
        "a graph that is not CER may have at most " + std::to_string(kMostDenseVariables) +
        " variables, " + std::to_string(kMostDenseClasses) + " classes and " +
        std::to_string(kMostDenseEdges) + " edges; add chords, or take its parts one at a time");
  }
}

Curvature curvature_on(const ColoredGraph& graph) {
  require_dense_size(graph);
  Curvature curvature;
  for (const std::vector<Pair>& entries : entries_by_class(graph)) curvature.list(entries);
  return curvature;
}

std::optional<Precision> unit_mode(const ColoredGraph& graph, const Scale& scale) {
  Curvature curvature = curvature_on(graph);
  const int size = graph.size();
  std::vector<double> members(graph.vertex_class_count());
  std::vector<double> sums(members.size());
  for (int v = 0; v < size; ++v) {
    ++members[graph.vertex_class(v)];
    sums[graph.vertex_class(v)] += scale(v, v);
  }
  Precision mode(size);
  for (int v = 0; v < size; ++v) {
    mode.entries[v][v] = members[graph.vertex_class(v)] / sums[graph.vertex_class(v)];
  }
  PaddedMatrix factor;
  PaddedMatrix work(size, size);
  if (mode.invert(factor, work) &&
      move_to_mode(mode, curvature, Statistics(Wishart{3.0, scale}), kModeTolerance)) {
    return mode;
  }
  return std::nullopt;
}

ClassValues values_by_class(const ColoredGraph& graph, const PaddedMatrix& entries, double factor) {
  ClassValues values{std::vector<double>(graph.vertex_class_count()),
                     std::vector<double>(graph.edge_class_count())};
  for (int v = 0; v < graph.size(); ++v)
    values.vertex[graph.vertex_class(v)] = factor * entries[v][v];
  for (const auto& [u, v, color] : graph.edges()) values.edge[color] = factor * entries[u][v];
  return values;
}

double log_unit_volume(const ColoredGraph& graph) {
  double sum = 0.0;
  for (const std::vector<Pair>& entries : entries_by_class(graph)) {
    const double places = entries[0].first == entries[0].second ? 1.0 : 2.0;
    sum += 0.5 * std::log(places * static_cast<double>(entries.size()));
  }
  return sum;
}

}  // namespace cerise
