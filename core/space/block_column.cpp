#include "core/space/block_column.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <string>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// The eigenspaces of a symmetric matrix; none when two are too close to be told apart accurately.
std::vector<Eigen::MatrixXd> eigenspaces(const Eigen::MatrixXd& element) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(element);
  if (solver.info() != Eigen::Success) return {};
  const Eigen::VectorXd& values = solver.eigenvalues();
  const double norm = values.cwiseAbs().maxCoeff();
  std::vector<Eigen::MatrixXd> spaces;
  for (Eigen::Index first = 0, last = 1; last <= values.size(); ++last) {
    const double gap = last < values.size() ? values[last] - values[last - 1] : norm;
    if (gap < 1e-7 * norm) continue;
    if (gap < 1e-5 * norm) return {};
    spaces.emplace_back(solver.eigenvectors().middleCols(first, last - first));
    first = last;
  }
  return spaces;
}

// Whether the block acts on the range as multiples of the identity alone.
bool is_primitive(const BlockColumn& column, const Eigen::MatrixXd& range) {
  for (Eigen::Index k = 0; k < column.inner.cols(); ++k) {
    const Eigen::MatrixXd image = unstacked(column.inner.col(k), column.size) * range;
    Eigen::MatrixXd corner = range.transpose() * image;
    const double multiple = corner(0, 0);
    corner.diagonal().array() -= multiple;
    if (corner.norm() > 1e-6) return false;
  }
  return true;
}

// `beyond` projects on the ranges of the idempotents that come after this one.
FactorPart factor_part(const BlockColumn& column, const Eigen::MatrixXd& range,
                       const Eigen::MatrixXd& beyond) {
  const Eigen::Index inner = column.inner.cols();
  const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(column.size + column.later(), range.cols());
  Eigen::MatrixXd spanning(zero.size(), inner + column.outgoing.cols());
  for (Eigen::Index k = 0; k < spanning.cols(); ++k) {
    Eigen::MatrixXd piece = zero;
    if (k < inner) {
      const Eigen::MatrixXd image = unstacked(column.inner.col(k), column.size) * range;
      piece.topRows(column.size) = beyond * image;
    } else {
      piece.bottomRows(column.later()) =
          unstacked(column.outgoing.col(k - inner), column.size) * range;
    }
    spanning.col(k) = stacked(piece);
  }
  // These are projections of an orthonormal basis, so a true direction is never short.
  FactorPart part{range, orthonormal_span(spanning, 1e-4)};
  Eigen::MatrixXd diagonal = zero;
  diagonal.topRows(column.size) = range / std::sqrt(range.cols());
  part.basis.conservativeResize(zero.size(), part.basis.cols() + 1);
  part.basis.col(part.dimension()) = stacked(diagonal);
  return part;
}

}  // namespace

void require_dense_size(double count, double rows, double columns) {
  const double entries = count * rows * columns;
  if (rows <= 1000 && entries <= 1e7 && entries * std::max(count, columns) <= 5e9) return;
  const auto whole = [](double number) { return std::to_string(std::llround(number)); };
  throw InputError("this needs dense algebra on " + whole(count) + " matrices of " + whole(rows) +
                   " by " + whole(columns) +
                   ", which is beyond the limits of 1,000 rows, 1e7 entries and 5e9 operations; "
                   "constants and estimates on symmetric CER graphs have no such limit");
}

// Gram-Schmidt with pivoting.
Eigen::MatrixXd orthonormal_span(Eigen::MatrixXd vectors, double tolerance) {
  Eigen::Index rank = 0;
  for (; rank < vectors.cols(); ++rank) {
    Eigen::Index longest = rank;
    for (Eigen::Index k = rank + 1; k < vectors.cols(); ++k) {
      if (vectors.col(k).squaredNorm() > vectors.col(longest).squaredNorm()) longest = k;
    }
    if (vectors.col(longest).norm() <= tolerance) break;
    vectors.col(rank).swap(vectors.col(longest));
    vectors.col(rank).normalize();
    for (Eigen::Index k = rank + 1; k < vectors.cols(); ++k) {
      vectors.col(k) -= vectors.col(rank).dot(vectors.col(k)) * vectors.col(rank);
    }
  }
  return vectors.leftCols(rank);
}

Eigen::VectorXd generic_element(const Eigen::MatrixXd& basis, int attempt) {
  boost::random::mt19937 engine(attempt);
  Eigen::VectorXd element = Eigen::VectorXd::Zero(basis.rows());
  for (Eigen::Index k = 0; k < basis.cols(); ++k) {
    element += boost::random::normal_distribution<double>()(engine) * basis.col(k);
  }
  return element;
}

BlockColumn block_column(const ClassShape& shape) {
  std::vector<int> later;
  later.reserve(shape.outgoing.size());
  for (const auto& edge : shape.outgoing) later.push_back(edge.vertex);
  std::sort(later.begin(), later.end());
  later.erase(std::unique(later.begin(), later.end()), later.end());
  const int n = shape.size();
  BlockColumn column{shape.members, n, {}, {}};
  column.rows.insert(column.rows.end(), later.begin(), later.end());
  require_dense_size(shape.inner_colors + shape.outgoing_colors, n + column.later(), n);

  column.inner.setZero(n * n, shape.inner_colors);
  for (int a = 0; a < n; ++a) column.inner(a * n + a, 0) = 1.0;
  for (const auto& [a, b, color] : shape.inner) {
    column.inner(a * n + b, color) = column.inner(b * n + a, color) = 1.0;
  }
  column.outgoing.setZero(n * column.later(), shape.outgoing_colors);
  for (const auto& [a, vertex, color] : shape.outgoing) {
    const auto row = std::lower_bound(later.begin(), later.end(), vertex) - later.begin();
    column.outgoing(a * column.later() + row, color) = 1.0;
  }
  for (int k = 0; k < shape.inner_colors; ++k) column.inner.col(k).normalize();
  for (int t = 0; t < shape.outgoing_colors; ++t) column.outgoing.col(t).normalize();
  return column;
}

std::vector<FactorPart> factor_parts(const BlockColumn& column) {
  for (int attempt = 0; attempt < 64; ++attempt) {
    const auto ranges = eigenspaces(unstacked(generic_element(column.inner, attempt), column.size));
    Eigen::MatrixXd beyond = Eigen::MatrixXd::Identity(column.size, column.size);
    std::vector<FactorPart> parts;
    Eigen::Index parameters = 0;
    for (const Eigen::MatrixXd& range : ranges) {
      if (!is_primitive(column, range)) break;
      beyond -= range * range.transpose();
      parameters += parts.emplace_back(factor_part(column, range, beyond)).basis.cols();
    }
    const bool all_counted = parameters == column.inner.cols() + column.outgoing.cols();
    if (parts.size() == ranges.size() && all_counted) return parts;
  }
  throw NumericalError("no Jordan frame was found for a block of " + std::to_string(column.size) +
                       " variables; give the basis with more digits");
}

}  // namespace cerise
