#include "core/algebra/class_term.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "cerise/error.hpp"
#include "core/numeric/logarithms.hpp"
#include "core/numeric/small_cholesky.hpp"

namespace cerise {
namespace {

constexpr double failed_term = std::numeric_limits<double>::quiet_NaN();

// The shape of the gamma integral: mu s + 1 + m / 2, with s = (delta - 2) / 2.
double gamma_exponent(int rank, int dimension, double delta) {
  return 0.5 * rank * (delta - 2.0) + 1.0 + 0.5 * dimension;
}

// The part of an idempotent's term that no matrix enters. The powers of 2 turn the paper's A into
// D / 2.
double structure_part(int rank, int dimension, double delta) {
  const double a = gamma_exponent(rank, dimension, delta);
  if (!(a > 0.0)) return failed_term;
  return log_gamma(a) + a * std::numbers::ln2 + 0.5 * dimension * std::log(4.0 * std::numbers::pi) -
         (a - 0.5) * std::log(rank);
}

double factored_log_constant(GramCholesky& gram, const Wishart& law) {
  if (!gram.factor(law.scale)) return failed_term;
  double sum = 0.0;
  for (const IdempotentFactor& factor : gram.factors()) {
    sum += structure_part(factor.rank, factor.dimension, law.delta) -
           gamma_exponent(factor.rank, factor.dimension, law.delta) * std::log(factor.residual) -
           0.5 * factor.log_det_psi;
  }
  return sum;
}

}  // namespace

IsolatedFactor::IsolatedFactor(int rank, double delta, int dimension)
    : constant(structure_part(rank, dimension, delta)),
      exponent(gamma_exponent(rank, dimension, delta)) {}

double class_log_constant(const ClassShape& shape, const Wishart& law) {
  const Frame frame = jordan_frame(shape);
  GramCholesky gram;
  return gram.prepare(shape, frame) ? factored_log_constant(gram, law) : failed_term;
}

TermCalculator::TermCalculator(const Model& model)
    : model_(model), log_prior_diagonal_(model.size()) {
  for (int v = 0; v < model.size(); ++v) {
    log_prior_diagonal_[v] = std::log(model.prior().scale(v, v));
  }
}

double TermCalculator::term(const ClassShape& shape) {
  try {
    const Frame frame = jordan_frame(shape);
    if (!gram_.prepare(shape, frame)) return failed_term;
    const double posterior = factored_log_constant(gram_, model_.posterior());
    return posterior - factored_log_constant(gram_, model_.prior());
  } catch (const NumericalError&) {
    return failed_term;
  }
}

double TermCalculator::vertex_constant(int dimension) {
  for (int m = static_cast<int>(vertex_constants_.size()); m <= dimension; ++m) {
    vertex_constants_.push_back(structure_part(1, m, model_.posterior().delta) -
                                structure_part(1, m, model_.prior().delta));
  }
  return vertex_constants_[dimension];
}

double TermCalculator::factor_vertices(const Scale& a, bool with_determinant) {
  const int size = static_cast<int>(vertices_.size());
  if (static_cast<int>(pivots_.size()) < size) {
    lower_.resize(static_cast<std::size_t>(size) * size);
    pivots_.resize(size);
  }
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) lower_[i * size + j] = a(vertices_[i], vertices_[j]);
  }
  const double* nested = size < NestedCholesky::least_size
                             ? nullptr
                             : nested_.eliminate(lower_.data(), size, size).data();
  LogProduct determinant;
  for (int i = 0; i < size; ++i) {
    const double least = least_relative_pivot * a(vertices_[i], vertices_[i]);
    pivots_[i] = nested != nullptr ? nested[i] : eliminate_row(lower_.data(), size, i);
    if (!(pivots_[i] > least)) return failed_term;
    if (with_determinant && i + 1 < size) determinant.multiply(pivots_[i]);
  }
  return determinant.log();
}

double TermCalculator::vertex_part(const Wishart& law) {
  const int m = static_cast<int>(vertices_.size()) - 1;
  const double a = gamma_exponent(1, m, law.delta);
  if (law.scale.is_diagonal()) {
    double log_determinant = 0.0;
    for (int i = 0; i < m; ++i) log_determinant += log_prior_diagonal_[vertices_[i]];
    return -a * log_prior_diagonal_[vertices_[m]] - 0.5 * log_determinant;
  }
  const double log_determinant = factor_vertices(law.scale, true);
  return -a * std::log(pivots_[m]) - 0.5 * log_determinant;
}

double TermCalculator::vertex_term(int vertex, std::span<const int> later) {
  vertices_.assign(later.begin(), later.end());
  // A clique is eliminated from its lowest vertex up, so in falling order each list starts the
  // last.
  if (later.size() >= NestedCholesky::least_size) std::reverse(vertices_.begin(), vertices_.end());
  vertices_.push_back(vertex);
  const double posterior = vertex_part(model_.posterior());
  return vertex_constant(static_cast<int>(later.size())) + posterior - vertex_part(model_.prior());
}

// vertices_ holds the common neighbors S, then v, then u. With u eliminated first, only its own
// term changes, from one given S to one given S and v.
double TermCalculator::edge_part(const Wishart& law) {
  const int size = static_cast<int>(vertices_.size());
  const int m = size - 2;
  if (law.scale.is_diagonal()) {
    return -0.5 * (log_prior_diagonal_[vertices_[m]] + log_prior_diagonal_[vertices_[m + 1]]);
  }
  if (std::isnan(factor_vertices(law.scale, false))) return failed_term;
  const double explained = lower_[(m + 1) * size + m];
  const double residual = pivots_[m + 1];
  return gamma_exponent(1, m, law.delta) * std::log(1.0 + explained * explained / residual) -
         0.5 * std::log(residual * pivots_[m]);
}

double TermCalculator::edge_gain(int u, int v, std::span<const int> common) {
  vertices_.assign(common.begin(), common.end());
  vertices_.push_back(v);
  vertices_.push_back(u);
  const int m = static_cast<int>(common.size());
  const double posterior = edge_part(model_.posterior());
  return vertex_constant(m + 1) - vertex_constant(m) + posterior - edge_part(model_.prior());
}

}  // namespace cerise
