#include "core/model/gaussian.hpp"

#include <Eigen/SparseCholesky>
#include <boost/random/normal_distribution.hpp>
#include <span>

#include "cerise/error.hpp"

namespace cerise {

struct SparseGaussian::Factor {
  Eigen::SimplicialLLT<Eigen::SparseMatrix<double>> cholesky;
};

SparseGaussian::SparseGaussian(const ColoredGraph& graph, const ClassValues& precision) {
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(graph.size() + graph.edge_count());
  for (int v = 0; v < graph.size(); ++v) {
    entries.emplace_back(v, v, precision.vertex[graph.vertex_class(v)]);
  }
  for (const auto& [u, v, color] : graph.edges()) entries.emplace_back(v, u, precision.edge[color]);
  Eigen::SparseMatrix<double> lower(graph.size(), graph.size());
  lower.setFromTriplets(entries.begin(), entries.end());

  auto factor = std::make_shared<Factor>();
  if (factor->cholesky.compute(lower).info() != Eigen::Success) {
    throw InputError("the precision matrix is not positive definite; enlarge its diagonal");
  }
  factor_ = std::move(factor);
}

double SparseGaussian::log_determinant() const {
  const Eigen::VectorXd diagonal = factor_->cholesky.matrixL().nestedExpression().diagonal();
  return 2.0 * diagonal.array().log().sum();
}

// Each is the squared length of a column of the factor's inverse. The solver skips its zeros.
std::vector<double> SparseGaussian::variances() const {
  const auto& cholesky = factor_->cholesky;
  std::vector<double> variances(cholesky.rows());
  Eigen::VectorXd column(cholesky.rows());
  for (Eigen::Index v = 0; v < column.size(); ++v) {
    column.setZero()[cholesky.permutationP().indices()[v]] = 1.0;
    cholesky.matrixL().solveInPlace(column);
    variances[v] = column.squaredNorm();
  }
  return variances;
}

void SparseGaussian::add_covariance(Matrix& sum) const {
  const auto& cholesky = factor_->cholesky;
  const auto& place = cholesky.permutationP().indices();
  Eigen::VectorXd column(cholesky.rows());
  for (int u = 0; u < sum.rows(); ++u) {
    column.setZero()[place[u]] = 1.0;
    cholesky.matrixL().solveInPlace(column);
    cholesky.matrixU().solveInPlace(column);
    for (int v = 0; v < sum.rows(); ++v) sum(u, v) += column[place[v]];
  }
}

std::vector<double> SparseGaussian::draw_row(DrawEngine& engine) const {
  const auto& cholesky = factor_->cholesky;
  Eigen::VectorXd permuted(cholesky.rows());
  for (double& z : std::span(permuted.data(), permuted.size()))
    z = boost::random::normal_distribution<double>()(engine);
  cholesky.matrixU().solveInPlace(permuted);
  std::vector<double> row(permuted.size());
  for (Eigen::Index v = 0; v < permuted.size(); ++v) {
    row[v] = permuted[cholesky.permutationP().indices()[v]];
  }
  return row;
}

}  // namespace cerise
