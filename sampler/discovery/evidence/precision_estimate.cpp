#include "sampler/discovery/evidence/precision_estimate.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/data/forward_selection.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {
namespace {

constexpr double kRowsForInverse = 4.0;  // for each variable
// Of the two estimates, as a ratio to what is expected where a sparse graph fits.
constexpr double kMostDisagreement = 1.25;
// The mean squared z of the pairs that are not neighbors, above which it does not fit either.
constexpr double kMostLeftDependence = 1.05;
constexpr std::size_t kMostPredictors = 12;
// It keeps variables that are sums of others from making the matrix singular.
constexpr double kCorrelationRidge = 1e-8;

Matrix ridged_correlations(const Matrix& scatter) {
  const int size = scatter.rows();
  Matrix correlations(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      const double unit = std::sqrt(scatter(u, u)) * std::sqrt(scatter(v, v));
      correlations(u, v) = u == v ? 1.0 + kCorrelationRidge : unit > 0 ? scatter(u, v) / unit : 0.0;
    }
  }
  return correlations;
}

// Empty unless the matrix is positive definite.
Matrix inverse_correlations(const Matrix& correlations, const Poll& poll) {
  const int size = correlations.rows();
  PaddedMatrix factor(padded(size), size), inverse(padded(size), size), work(padded(size), size);
  for (int u = 0; u < size; ++u)
    std::copy_n(correlations.data() + std::ptrdiff_t{u} * size, size, factor[u]);
  if (!factor_upper(factor, size)) return {};
  poll();
  invert_from(factor, size, inverse, work);
  Matrix result(size, size);
  for (int u = 0; u < size; ++u) std::copy_n(inverse[u], size, &result(u, 0));
  return result;
}

// Two variables are neighbors where either predicts the other, as far as the rows allow.
std::vector<std::vector<int>> likely_neighbors(const Matrix& correlations, double rows,
                                               const Poll& poll) {
  ForwardSelection selection(correlations, rows);
  std::vector<std::vector<int>> predictors(correlations.rows());
  for (int v = 0; v < correlations.rows(); ++v) {
    poll();
    // Those that just fail to count are kept too, since a missing neighbor does more harm.
    predictors[v] = selection.select(v, 2).tried;
    predictors[v].resize(
        std::min({predictors[v].size(), kMostPredictors, static_cast<std::size_t>(rows / 8)}));
  }
  std::vector<std::vector<int>> neighbors = predictors;
  for (int v = 0; v < correlations.rows(); ++v) {
    for (const int w : predictors[v]) {
      const bool full =
          neighbors[w].size() >= 2 * kMostPredictors || std::ssize(neighbors[w]) + 1 > rows / 4;
      if (!full && std::ranges::count(neighbors[w], v) == 0) neighbors[w].push_back(v);
    }
  }
  return neighbors;
}

// Row u holds what the regression of u on its neighbors and on one more variable v says of K_uv.
struct RowRegressions {
  explicit RowRegressions(int size) : values(size, size), left(size, size) {}
  Matrix values;
  Matrix left;  // the variance of v given the other regressors
};

void regress_on_neighbors(int u, const std::vector<int>& neighbors, const Matrix& correlations,
                          double rows, RowRegressions& found) {
  const auto count = static_cast<int>(neighbors.size());
  const auto among = [&](int v) {
    Eigen::VectorXd column(count);
    for (int i = 0; i < count; ++i) column[i] = correlations(v, neighbors[i]);
    return column;
  };
  Eigen::MatrixXd block(count, count);
  for (int i = 0; i < count; ++i) block.col(i) = among(neighbors[i]);
  const Eigen::MatrixXd inverse = block.llt().solve(Eigen::MatrixXd::Identity(count, count));
  const Eigen::VectorXd slopes = inverse * among(u);
  const double residual = std::max(correlations(u, u) - slopes.dot(among(u)), kCorrelationRidge);
  const double precision = (1.0 - count / rows) / residual;
  for (int v = 0; v < correlations.rows(); ++v) {
    const Eigen::VectorXd column = among(v);
    found.left(u, v) =
        std::max(correlations(v, v) - column.dot(inverse * column), kCorrelationRidge);
    found.values(u, v) = -precision * (correlations(u, v) - slopes.dot(column)) / found.left(u, v);
  }
  for (int i = 0; i < count; ++i) {
    found.left(u, neighbors[i]) = 1.0 / inverse(i, i);
    found.values(u, neighbors[i]) = -precision * slopes[i];
  }
  found.values(u, u) = precision;
}

// The two ends' estimates have the variance shares a and b, and the covariance a b.
PrecisionEstimate estimate_by_neighbors(const std::vector<std::vector<int>>& neighbors,
                                        const Matrix& correlations, double rows, const Poll& poll) {
  const int size = correlations.rows();
  RowRegressions found(size);
  double freedom = rows;
  for (int u = 0; u < size; ++u) {
    poll();
    regress_on_neighbors(u, neighbors[u], correlations, rows, found);
    freedom -= static_cast<double>(neighbors[u].size()) / size;
  }
  Matrix& values = found.values;
  const auto share_at = [&](int u, int v) {
    const double known = values(v, v) - values(u, v) * values(u, v) / values(u, u);
    return std::clamp(1.0 / (found.left(u, v) * std::max(known, kCorrelationRidge)), 1e-6, 0.999);
  };
  Matrix shares(size, size, 1.0);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) {
      const double a = share_at(u, v), b = share_at(v, u), total = a + b - 2.0 * a * b;
      values(u, v) = values(v, u) =
          (b * (1.0 - a) * values(u, v) + a * (1.0 - b) * values(v, u)) / total;
      shares(u, v) = shares(v, u) = a * b * (1.0 - a * b) / total;
    }
  }
  return {std::move(values), std::move(shares), std::max(freedom, 1.0)};
}

bool leaves_dependence(const std::vector<std::vector<int>>& neighbors, const Matrix& inverse,
                       double freedom) {
  double pairs = 0.0, squares = 0.0;
  for (int u = 0; u < inverse.rows(); ++u) {
    for (int v = 0; v < u; ++v) {
      if (std::ranges::count(neighbors[u], v) > 0) continue;
      ++pairs;
      squares += freedom * inverse(u, v) * inverse(u, v) / (inverse(u, u) * inverse(v, v));
    }
  }
  return squares > kMostLeftDependence * pairs;
}

// Hausman's comparison: the variance of their difference is the difference of their variances.
bool estimates_disagree(const PrecisionEstimate& sparse, const Matrix& inverse, double freedom) {
  const auto partial = [](const Matrix& values, int u, int v) {
    return values(u, v) / std::sqrt(values(u, u) * values(v, v));
  };
  double expected = 0.0, found = 0.0;
  for (int u = 0; u < inverse.rows(); ++u) {
    for (int v = 0; v < u; ++v) {
      expected += 1.0 / freedom - sparse.variance_shares(u, v) / sparse.freedom;
      found += std::pow(partial(inverse, u, v) - partial(sparse.values, u, v), 2);
    }
  }
  return found > kMostDisagreement * expected;
}

}  // namespace

PrecisionEstimate estimate_precision(const Matrix& scatter, double rows, const Poll& poll) {
  const int size = scatter.rows();
  const Matrix correlations = ridged_correlations(scatter);
  const auto neighbors = likely_neighbors(correlations, rows, poll);
  PrecisionEstimate estimate = estimate_by_neighbors(neighbors, correlations, rows, poll);
  Matrix inverse =
      rows >= kRowsForInverse * size ? inverse_correlations(correlations, poll) : Matrix();
  if (inverse.empty()) {
    // Nothing shows that the neighbors are complete, so they earn no precision.
    estimate.variance_shares = Matrix(size, size, 1.0);
  } else if (leaves_dependence(neighbors, inverse, rows - size) ||
             estimates_disagree(estimate, inverse, rows - size)) {
    estimate = {std::move(inverse), Matrix(size, size, 1.0), rows - size};
  }
  const auto unit = [&](int v) {
    return scatter(v, v) > 0 ? std::sqrt(scatter(v, v) / rows) : 1.0;
  };
  for (int u = 0; u < size; ++u) {
    estimate.variances.push_back(unit(u) * unit(u));
    for (int v = 0; v < size; ++v) estimate.values(u, v) /= unit(u) * unit(v);
  }
  return estimate;
}

}  // namespace cerise
