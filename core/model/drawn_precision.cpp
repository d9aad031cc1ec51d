#include "core/model/drawn_precision.hpp"

#include <Eigen/SparseCholesky>

#include "cerise/error.hpp"

namespace cerise {

ClassValues split_values(const ColoredGraph& graph, std::span<const double> values) {
  const auto edges = values.begin() + graph.vertex_class_count();
  return {{values.begin(), edges}, {edges, values.end()}};
}

DrawnPrecision::DrawnPrecision(const ColoredGraph& graph, const ClassValues& values) {
  std::vector<Eigen::Triplet<double>> lower;
  lower.reserve(graph.size() + graph.edge_count());
  for (int v = 0; v < graph.size(); ++v) {
    lower.emplace_back(v, v, values.vertex[graph.vertex_class(v)]);
  }
  for (const auto& [u, v, color] : graph.edges()) lower.emplace_back(v, u, values.edge[color]);
  terms_.reserve(lower.size());
  for (const auto& entry : lower) {
    terms_.push_back(
        {entry.row(), entry.col(), (entry.row() == entry.col() ? 1 : 2) * entry.value()});
  }

  Eigen::SparseMatrix<double> matrix(graph.size(), graph.size());
  matrix.setFromTriplets(lower.begin(), lower.end());
  const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factor(matrix);
  if (factor.info() != Eigen::Success || !(factor.vectorD().minCoeff() > 0.0)) {
    throw NumericalError("a draw of K is not positive definite");
  }
  log_determinant_ = factor.vectorD().array().log().sum();
}

double DrawnPrecision::quadratic_form(const std::vector<double>& x) const {
  double sum = 0.0;
  for (const auto& [u, v, factor] : terms_) sum += factor * x[u] * x[v];
  return sum;
}

}  // namespace cerise
