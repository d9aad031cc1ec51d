// Dense matrices, for checking closed forms by plain linear algebra.
#pragma once

#include <Eigen/Cholesky>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <vector>

#include "core/data/sample.hpp"
#include "core/model/cer_graph.hpp"
#include "tests/support/example_graphs.hpp"

namespace cerise {

inline double largest_gap(const Matrix& a, const Matrix& b) {
  double gap = 0.0;
  for (int i = 0; i < a.rows() * a.columns(); ++i) {
    const double difference = std::abs(a.data()[i] - b.data()[i]);
    if (std::isnan(difference)) return difference;
    gap = std::max(gap, difference);
  }
  return gap;
}

inline Matrix times_own_transpose(const Matrix& t) {
  Matrix product(t.rows(), t.rows());
  for (int i = 0; i < t.rows(); ++i) {
    for (int j = 0; j < t.rows(); ++j) {
      for (int k = 0; k < t.columns(); ++k) product(i, j) += t(i, k) * t(j, k);
    }
  }
  return product;
}

// Of a symmetric matrix.
class DenseFactor {
 public:
  explicit DenseFactor(const Matrix& x)
      : cholesky_(
            Eigen::MatrixXd(Eigen::Map<const Eigen::MatrixXd>(x.data(), x.rows(), x.rows()))) {}

  bool positive() const { return cholesky_.info() == Eigen::Success; }
  double log_determinant() const {
    double sum = 0.0;
    for (int i = 0; i < cholesky_.rows(); ++i) sum += 2.0 * std::log(cholesky_.matrixLLT()(i, i));
    return sum;
  }
  Matrix inverse() const {
    Matrix result = Matrix::identity(static_cast<int>(cholesky_.rows()));
    Eigen::Map<Eigen::MatrixXd> view(result.data(), result.rows(), result.rows());
    cholesky_.solveInPlace(view);
    return result;
  }

 private:
  Eigen::LLT<Eigen::MatrixXd> cholesky_;
};

inline double trace_of_product(const Matrix& a, const Matrix& b) {
  return std::inner_product(a.data(), a.data() + a.rows() * a.columns(), b.data(), 0.0);
}

// Correlated rows with a known mean of 0.
inline Sample random_known_mean_sample(int size, int rows, std::uint64_t seed) {
  DrawEngine engine(seed);
  boost::random::normal_distribution<double> normal;
  Matrix columns(size, rows);
  for (int row = 0; row < rows; ++row) {
    const double common = normal(engine);
    for (int v = 0; v < size; ++v) columns(v, row) = normal(engine) + 0.3 * (v % 3) * common;
  }
  return {std::vector<std::string>(size, "x"),
          rows,
          false,
          std::vector<double>(size, 0.0),
          std::vector<double>(size, 1.0),
          times_own_transpose(columns)};
}

struct ReferenceLaw {
  std::string name;
  CerGraph graph;
  Wishart law;
  double log_constant;
  Matrix mean;
};

// The CER graphs among the reference cases.
inline std::vector<ReferenceLaw> reference_laws() {
  std::vector<ReferenceLaw> laws;
  for (const auto& reference : reference_constant_cases()) {
    if (!reference["cer"].get<bool>()) continue;
    laws.push_back({reference["name"].get<std::string>(),
                    CerGraph(graph_of_case(reference)),
                    {reference["delta"].get<double>(),
                     Scale(matrix_of_rows(reference["D"].get<NumberRows>()))},
                    reference["log_constant"].get<double>(),
                    matrix_of_rows(reference["mean_precision"].get<NumberRows>())});
  }
  return laws;
}

// The 0-1 matrix of each class, with all variables in one block.
inline MatrixBasis basis_of_colors(const ColoredGraph& graph) {
  MatrixBasis basis{std::vector<Matrix>(graph.vertex_class_count() + graph.edge_class_count(),
                                        Matrix(graph.size(), graph.size())),
                    {graph.size()}};
  const ColorMatrix colors = graph.matrix();
  for (int u = 0; u < graph.size(); ++u) {
    for (int v = 0; v < graph.size(); ++v) {
      if (colors[u][v] != 0) basis.matrices[colors[u][v] - 1](u, v) = 1.0;
    }
  }
  return basis;
}

}  // namespace cerise
