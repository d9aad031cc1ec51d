// A Block-Cholesky space, one block of columns at a time, in dense matrices. For core/space only.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "core/algebra/class_shape.hpp"
#include "core/space/matrix_basis.hpp"

namespace cerise {

// The paper's M(i) and the lower half of L(i). Each basis is orthonormal, and each of its columns
// is one matrix, stored column by column.
struct BlockColumn {
  std::vector<int> rows;     // the block's variables, then the later ones that it reaches
  int size = 0;              // of the block
  Eigen::MatrixXd inner;     // of size by size matrices
  Eigen::MatrixXd outgoing;  // of later() by size matrices

  int later() const { return static_cast<int>(rows.size()) - size; }
};

// One idempotent c = W W' and the part of the triangular factor that belongs to it.
struct FactorPart {
  Eigen::MatrixXd range;  // W: orthonormal, size by rank
  // Columns f W for an orthonormal basis f of the paper's h(i, alpha), and last W / sqrt(rank).
  // Each is a matrix of rows.size() by rank.
  Eigen::MatrixXd basis;

  int rank() const { return static_cast<int>(range.cols()); }
  int dimension() const { return static_cast<int>(basis.cols()) - 1; }
};

// Both throw InputError when the dense methods would take too long, the second also when (Z0) or
// (Z1) fails.
BlockColumn block_column(const ClassShape& shape);
std::vector<BlockColumn> block_columns(const MatrixBasis& basis);

// The Jordan frame is that of a generic element of the diagonal block, which need not commute.
std::vector<FactorPart> factor_parts(const BlockColumn& column);

// An orthonormal basis of the span of columns whose norms are at most about 1.
Eigen::MatrixXd orthonormal_span(Eigen::MatrixXd vectors, double tolerance);

// A combination of the columns with coefficients from a fixed sequence, which `attempt` selects.
Eigen::VectorXd generic_element(const Eigen::MatrixXd& basis, int attempt);

// Throws InputError when `count` matrices of this shape are too much for dense methods.
void require_dense_size(double count, double rows, double columns);

// A stored matrix in its own shape.
inline Eigen::MatrixXd unstacked(const Eigen::VectorXd& entries, Eigen::Index columns) {
  return Eigen::Map<const Eigen::MatrixXd>(entries.data(), entries.size() / columns, columns);
}

inline Eigen::VectorXd stacked(const Eigen::MatrixXd& matrix) {
  return Eigen::Map<const Eigen::VectorXd>(matrix.data(), matrix.size());
}

}  // namespace cerise
