#include "core/model/row_fit.hpp"

#include <Eigen/Cholesky>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "cerise/error.hpp"
#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

Eigen::Map<const Eigen::MatrixXd> symmetric_view(const Matrix& matrix) {
  return {matrix.data(), matrix.rows(), matrix.columns()};
}

double log_determinant_of_factor(const Eigen::LLT<Eigen::MatrixXd>& factor) {
  if (factor.info() != Eigen::Success) {
    throw NumericalError("the mean precision matrix is too nearly singular to judge rows by");
  }
  return 2 * factor.matrixLLT().diagonal().array().log().sum();
}

}  // namespace

RowLaw::RowLaw(Matrix precision, std::optional<double> freedom)
    : precision_(std::move(precision)),
      freedom_(freedom),
      log_determinant_(
          log_determinant_of_factor(Eigen::LLT<Eigen::MatrixXd>(symmetric_view(precision_)))) {}

double RowLaw::log_density(double size, double log_determinant, double distance) const {
  if (!freedom_) return 0.5 * (log_determinant - size * std::log(2 * std::numbers::pi) - distance);
  const double shape = 0.5 * (*freedom_ + size);
  return log_gamma(shape) - log_gamma(0.5 * *freedom_) - shape * std::log1p(distance / *freedom_) +
         0.5 * (log_determinant - size * std::log(std::numbers::pi * *freedom_));
}

// The observed cells have the Schur complement of the gaps as their precision matrix.
RowFit RowLaw::fit(const std::vector<double>& row) const {
  const auto precision = symmetric_view(precision_);
  const int size = precision_.rows();
  std::vector<int> gaps;
  Eigen::VectorXd cells(size);
  for (int v = 0; v < size; ++v) {
    if (std::isnan(row[v])) gaps.push_back(v);
    cells[v] = std::isnan(row[v]) ? 0.0 : row[v];
  }
  Eigen::VectorXd pulls = precision * cells;
  Eigen::VectorXd diagonal = precision.diagonal();
  double log_determinant = log_determinant_;
  if (!gaps.empty()) {
    Eigen::MatrixXd links(gaps.size(), size);
    for (int a = 0; a < links.rows(); ++a) links.row(a) = precision.row(gaps[a]);
    Eigen::MatrixXd among_gaps(gaps.size(), gaps.size());
    for (int a = 0; a < links.rows(); ++a) among_gaps.col(a) = links.col(gaps[a]);
    const Eigen::LLT<Eigen::MatrixXd> factor(among_gaps);
    log_determinant -= log_determinant_of_factor(factor);
    factor.matrixL().solveInPlace(links);
    pulls -= links.transpose() * (links * cells);
    diagonal -= links.colwise().squaredNorm().transpose();
  }
  RowFit found{std::vector(size, std::numeric_limits<double>::quiet_NaN()),
               log_density(static_cast<double>(row.size() - gaps.size()), log_determinant,
                           cells.dot(pulls))};
  for (int v = 0; v < size; ++v) {
    if (!std::isnan(row[v])) found.residuals[v] = pulls[v] / diagonal[v];
  }
  return found;
}

double RowLaw::log_likelihood(const Matrix& scatter, double rows) const {
  const double distances = symmetric_view(precision_).cwiseProduct(symmetric_view(scatter)).sum();
  return rows * log_density(precision_.rows(), log_determinant_, distances / rows);
}

}  // namespace cerise
