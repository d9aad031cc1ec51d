#include "core/space/cholesky_space.hpp"

#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <numbers>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/algebra/constant.hpp"
#include "core/numeric/logarithms.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "core/space/block_column.hpp"

namespace cerise {

struct CholeskySpace::Part : FactorPart {
  std::vector<int> rows;
  std::size_t block = 0;

  IdempotentSize size() const { return {rank(), dimension()}; }

  template <typename Source>
  Eigen::MatrixXd corner_of(const Source& source) const {
    Eigen::MatrixXd corner(rows.size(), rows.size());
    for (Eigen::Index j = 0; j < corner.cols(); ++j) {
      for (Eigen::Index i = 0; i < corner.rows(); ++i) corner(i, j) = source(rows[i], rows[j]);
    }
    return corner;
  }

  void add_to(Matrix& target, const Eigen::MatrixXd& corner) const {
    for (Eigen::Index j = 0; j < corner.cols(); ++j) {
      for (Eigen::Index i = 0; i < corner.rows(); ++i) target(rows[i], rows[j]) += corner(i, j);
    }
  }

  // Adds weight G G', where `entries` stores G. The sum stays exactly symmetric.
  void add_square(Matrix& target, const Eigen::VectorXd& entries, double weight) const {
    const Eigen::MatrixXd g = unstacked(entries, rank());
    const Eigen::MatrixXd square = g * g.transpose();
    add_to(target, 0.5 * weight * (square + square.transpose()));
  }
};

namespace {

using SpaceParts = std::vector<CholeskySpace::Part>;

void append_parts(SpaceParts& parts, const BlockColumn& column) {
  const std::size_t block = parts.empty() ? 0 : parts.back().block + 1;
  for (FactorPart& part : factor_parts(column)) {
    parts.push_back({std::move(part), column.rows, block});
  }
}

// Makes the basis orthonormal under tr(F' D G), and returns the logarithms of the pivots of phi.
std::vector<double> whiten_part(CholeskySpace::Part& part, const Scale& scale) {
  const Eigen::MatrixXd corner = part.corner_of(scale);
  const int count = part.dimension() + 1;
  Matrix phi(count, count);
  std::vector<double> log_pivots;
  const Eigen::MatrixXd original = part.basis;
  for (int i = 0; i < count; ++i) {
    const Eigen::MatrixXd f = unstacked(original.col(i), part.rank());
    const Eigen::VectorXd image = stacked(corner * f);
    for (int j = 0; j <= i; ++j) phi(i, j) = image.dot(original.col(j));
    const double magnitude = corner.diagonal().dot(f.rowwise().squaredNorm());
    const double pivot = eliminate_row(phi.data(), count, i);
    if (!(pivot > least_relative_pivot * magnitude)) throw_nearly_singular();
    log_pivots.push_back(std::log(pivot));
    for (int j = 0; j < i; ++j) part.basis.col(i) -= phi(i, j) * part.basis.col(j);
    part.basis.col(i) /= phi(i, i);
  }
  return log_pivots;
}

}  // namespace

CholeskySpace::CholeskySpace(const MatrixBasis& basis) {
  SpaceParts parts;
  for (const BlockColumn& column : block_columns(basis)) append_parts(parts, column);
  size_ = basis.matrices.front().rows();
  parts_ = std::make_shared<SpaceParts>(std::move(parts));
}

CholeskySpace::CholeskySpace(const ColoredGraph& graph, const std::vector<int>& order)
    : size_(graph.size()) {
  SpaceParts parts;
  for (const ClassShape& shape : class_shapes(graph, order))
    append_parts(parts, block_column(shape));
  parts_ = std::make_shared<SpaceParts>(std::move(parts));
}

StructureConstants CholeskySpace::structure() const {
  StructureConstants constants;
  for (const Part& part : parts()) {
    constants.resize(part.block + 1);
    constants.back().push_back(part.size());
  }
  return constants;
}

Matrix CholeskySpace::cholesky_factor(const Matrix& x) const {
  const std::string outside = "the matrix has no Cholesky factor here, as it is not ";
  if (x.rows() != size_ || x.columns() != size_) throw InputError(outside + "of the right size");
  Matrix rest = x;
  Matrix factor(size_, size_);
  for (const Part& part : parts()) {
    const Eigen::MatrixXd leading = part.corner_of(rest).leftCols(part.range.rows());
    // Projected on the part, so that what lies outside the space stays behind in the rest.
    const Eigen::VectorXd coefficients = part.basis.transpose() * stacked(leading * part.range);
    const double pivot = coefficients[part.dimension()] / std::sqrt(part.rank());
    if (!(pivot > 0.0)) throw InputError(outside + "positive definite");
    const Eigen::VectorXd entries = part.basis * coefficients / std::sqrt(pivot);
    part.add_to(factor, unstacked(entries, part.rank()) * part.range.transpose());
    part.add_square(rest, entries, -1.0);
  }
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v < size_; ++v) {
      if (std::abs(rest(u, v)) <= 1e-7 * std::sqrt(x(u, u) * x(v, v))) continue;
      throw InputError(outside + "in the space: see row " + std::to_string(u + 1) + ", column " +
                       std::to_string(v + 1));
    }
  }
  return factor;
}

SpaceLaw::SpaceLaw(const CholeskySpace& space, const Wishart& law)
    : size_(space.size()), delta_(law.delta) {
  SpaceParts parts = space.parts();
  for (CholeskySpace::Part& part : parts) {
    const double shape = part.size().gamma_shape(delta_);
    if (!(shape > 0.0)) throw NumericalError("delta is too small");
    const std::vector<double> log_pivots = whiten_part(part, law.scale);
    log_constant_ += log_gamma(shape) + shape * (std::numbers::ln2 - log_pivots.back()) -
                     (shape - 0.5) * std::log(part.rank());
    for (int i = 0; i < part.dimension(); ++i) {
      log_constant_ += 0.5 * (std::log(4.0 * std::numbers::pi) - log_pivots[i]);
    }
  }
  parts_ = std::make_shared<SpaceParts>(std::move(parts));
}

Matrix SpaceLaw::mean() const {
  Matrix mean(size_, size_);
  for (const auto& part : *parts_) {
    for (int i = 0; i < part.dimension(); ++i) part.add_square(mean, part.basis.col(i), 1.0);
    part.add_square(mean, part.basis.col(part.dimension()), 2.0 * part.size().gamma_shape(delta_));
  }
  return mean;
}

Matrix SpaceLaw::mode() const {
  Matrix mode(size_, size_);
  for (const auto& part : *parts_) {
    part.add_square(mode, part.basis.col(part.dimension()), part.rank() * (delta_ - 2.0));
  }
  return mode;
}

Matrix SpaceLaw::draw(DrawEngine& engine) const {
  Matrix precision(size_, size_);
  for (const auto& part : *parts_) {
    boost::random::gamma_distribution<double> square(part.size().gamma_shape(delta_), 2.0);
    Eigen::VectorXd entries = std::sqrt(square(engine)) * part.basis.col(part.dimension());
    for (int i = 0; i < part.dimension(); ++i) {
      entries += boost::random::normal_distribution<double>()(engine) * part.basis.col(i);
    }
    part.add_square(precision, entries, 1.0);
  }
  return precision;
}

}  // namespace cerise
