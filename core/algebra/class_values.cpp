// Matrices that have a graph's zeros and equalities, as declared in estimates.hpp.
#include <cmath>

#include "cerise/error.hpp"
#include "core/algebra/estimates.hpp"
#include "core/graph/adjacency.hpp"

namespace cerise {

Matrix dense_matrix(const ColoredGraph& graph, const ClassValues& values) {
  Matrix matrix(graph.size(), graph.size());
  for (int v = 0; v < graph.size(); ++v) matrix(v, v) = values.vertex[graph.vertex_class(v)];
  for (const auto& [u, v, color] : graph.edges()) matrix(u, v) = matrix(v, u) = values.edge[color];
  return matrix;
}

ClassValues class_means(const ColoredGraph& graph, const Matrix& matrix) {
  ClassValues means{std::vector<double>(graph.vertex_class_count(), 0.0),
                    std::vector<double>(graph.edge_class_count(), 0.0)};
  // Running means return equal entries unchanged.
  const auto include = [](double& mean, int& count, double x) { mean += (x - mean) / ++count; };
  std::vector<int> counts(means.vertex.size(), 0);
  for (int v = 0; v < graph.size(); ++v) {
    include(means.vertex[graph.vertex_class(v)], counts[graph.vertex_class(v)], matrix(v, v));
  }
  counts.assign(means.edge.size(), 0);
  for (const auto& [u, v, color] : graph.edges()) {
    include(means.edge[color], counts[color], matrix(u, v));
  }
  return means;
}

void require_pattern(const ColoredGraph& graph, const Matrix& matrix,
                     const std::vector<std::string>& variables) {
  const Matrix nearest = dense_matrix(graph, class_means(graph, matrix));
  for (int u = 0; u < graph.size(); ++u) {
    for (int v = u; v < graph.size(); ++v) {
      const double tolerance = 1e-9 * std::sqrt(std::abs(matrix(u, u) * matrix(v, v)));
      if (std::abs(matrix(u, v) - nearest(u, v)) <= tolerance) continue;
      const bool joined = u == v || graph.edge_class(u, v) >= 0;
      throw InputError("the matrix does not fit the graph: its entry (" +
                       vertex_label(variables, u) + ", " + vertex_label(variables, v) + ") must " +
                       (joined ? "equal the others of its class" : "be 0, as there is no edge"));
    }
  }
}

double partial_correlation(const ColoredGraph& graph, const ClassValues& precision,
                           const Edge& edge) {
  return -precision.edge[edge.color] / (std::sqrt(precision.vertex[graph.vertex_class(edge.u)]) *
                                        std::sqrt(precision.vertex[graph.vertex_class(edge.v)]));
}

}  // namespace cerise
