#include "core/space/matrix_basis.hpp"

#include <cmath>
#include <numeric>

#include "cerise/error.hpp"
#include "core/space/block_column.hpp"

namespace cerise {
namespace {

constexpr double kSpanTolerance = 1e-8;

int checked_basis_size(const MatrixBasis& basis) {
  if (basis.matrices.empty()) throw InputError("the basis needs at least one matrix");
  const int size = basis.matrices.front().rows();
  std::int64_t total = 0;
  for (const int block : basis.block_sizes) {
    if (block < 1) throw InputError("each block size must be at least 1");
    total += block;
  }
  if (total != size || size == 0) {
    throw InputError("the block sizes add up to " + std::to_string(total) +
                     ", but the matrices have " + std::to_string(size) + " rows");
  }
  require_dense_size(static_cast<double>(basis.matrices.size()), size, size);
  return size;
}

Eigen::VectorXd unit_basis_vector(const Matrix& matrix, int size, Eigen::Index index) {
  const std::string name = "matrix " + std::to_string(index + 1) + " of the basis";
  if (matrix.rows() != size || matrix.columns() != size) {
    throw InputError(name + " must have " + std::to_string(size) + " rows and columns");
  }
  Eigen::MatrixXd x = Eigen::Map<const Eigen::MatrixXd>(matrix.data(), size, size);
  if (!x.allFinite()) throw InputError(name + " must hold finite numbers");
  const double largest = x.cwiseAbs().maxCoeff();
  if (largest > 0.0) x /= largest;
  if ((x - x.transpose()).norm() > kSpanTolerance) throw InputError(name + " must be symmetric");
  return stacked(x + x.transpose()).normalized();
}

// The conditions are polynomial, so one that fails anywhere fails at a generic element.
class SpannedSpace {
 public:
  explicit SpannedSpace(const MatrixBasis& basis) : size_(checked_basis_size(basis)) {
    Eigen::MatrixXd vectors(size_ * size_, basis.matrices.size());
    for (Eigen::Index k = 0; k < vectors.cols(); ++k) {
      vectors.col(k) = unit_basis_vector(basis.matrices[k], size_, k);
    }
    span_ = orthonormal_span(vectors, kSpanTolerance);
    for (int attempt = 0; attempt < 3; ++attempt) {
      elements_.push_back(unstacked(generic_element(span_, attempt), size_));
    }
    int first = 0;
    for (const int block : basis.block_sizes) {
      blocks_.push_back({first, block, size_ - first - block});
      first += block;
    }
  }

  SpaceConditions conditions() const {
    SpaceConditions found{static_cast<int>(span_.cols()), false, false, false, {}};
    found.reason =
        holds(Eigen::MatrixXd::Identity(size_, size_), 1.0)
            ? first_failure(&SpannedSpace::splits,
                            "(Z0) fails: a matrix of the space, cut down to its diagonal "
                            "block or to the entries below it, leaves the space")
            : "(Z0) fails: the identity matrix is not in the space";
    found.z0 = found.reason.empty();
    if (!found.z0) return found;
    found.reason = first_failure(&SpannedSpace::squares,
                                 "(Z1) fails: for the block lower triangle T of a matrix of the "
                                 "space, T T' leaves the space");
    found.z1 = found.reason.empty();
    if (!found.z1) return found;
    found.reason = first_failure(&SpannedSpace::commutes,
                                 "(Z2) fails: the diagonal blocks of two matrices do not commute");
    found.z2 = found.reason.empty();
    return found;
  }

  std::vector<BlockColumn> columns() const {
    std::vector<BlockColumn> columns;
    for (const auto& [first, size, later] : blocks_) {
      Eigen::MatrixXd inner(size * size, span_.cols());
      Eigen::MatrixXd outgoing(later * size, span_.cols());
      for (Eigen::Index k = 0; k < span_.cols(); ++k) {
        const Eigen::Map<const Eigen::MatrixXd> x(span_.col(k).data(), size_, size_);
        inner.col(k) = stacked(x.block(first, first, size, size));
        outgoing.col(k) = stacked(x.block(first + size, first, later, size));
      }
      std::vector<int> rows(size + later);
      std::iota(rows.begin(), rows.end(), first);
      columns.push_back(
          {rows, size, orthonormal_span(inner, 1e-4), orthonormal_span(outgoing, 1e-4)});
    }
    return columns;
  }

 private:
  struct Block {
    int first, size, later;
  };
  using Test = bool (SpannedSpace::*)(const Block&, const Eigen::MatrixXd&) const;

  std::string first_failure(Test test, const std::string& failure) const {
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      if ((this->*test)(blocks_[i], elements_[0]) && (this->*test)(blocks_[i], elements_[1])) {
        continue;
      }
      return failure + ", at block " + std::to_string(i + 1);
    }
    return {};
  }

  bool holds(const Eigen::MatrixXd& x, double magnitude) const {
    Eigen::VectorXd rest = stacked(x);
    for (Eigen::Index k = 0; k < span_.cols(); ++k) rest -= span_.col(k).dot(rest) * span_.col(k);
    return rest.norm() <= kSpanTolerance * std::max(magnitude, x.norm());
  }

  bool splits(const Block& block, const Eigen::MatrixXd& x) const {
    const auto& [first, size, later] = block;
    Eigen::MatrixXd inner = Eigen::MatrixXd::Zero(size_, size_);
    Eigen::MatrixXd below = inner;
    inner.block(first, first, size, size) = x.block(first, first, size, size);
    below.block(first + size, first, later, size) = x.block(first + size, first, later, size);
    return holds(inner, x.norm()) && holds(below + below.transpose(), x.norm());
  }

  bool squares(const Block& block, const Eigen::MatrixXd& x) const {
    Eigen::MatrixXd column = x.middleCols(block.first, block.size);
    column.topRows(block.first).setZero();
    return holds(column * column.transpose(), 1.0);
  }

  bool commutes(const Block& block, const Eigen::MatrixXd& x) const {
    const Eigen::MatrixXd a = x.block(block.first, block.first, block.size, block.size);
    const Eigen::MatrixXd b = elements_[2].block(block.first, block.first, block.size, block.size);
    const Eigen::MatrixXd product = a * b;
    return (product - product.transpose()).norm() <= kSpanTolerance * a.norm() * b.norm();
  }

  int size_;
  Eigen::MatrixXd span_;
  std::vector<Eigen::MatrixXd> elements_;
  std::vector<Block> blocks_;
};

}  // namespace

SpaceConditions check_conditions(const MatrixBasis& basis) {
  return SpannedSpace(basis).conditions();
}

std::vector<BlockColumn> block_columns(const MatrixBasis& basis) {
  const SpannedSpace space(basis);
  const SpaceConditions conditions = space.conditions();
  if (!conditions.z1) {
    throw InputError("this is not a Block-Cholesky space, so no closed form applies: " +
                     conditions.reason);
  }
  return space.columns();
}

}  // namespace cerise
