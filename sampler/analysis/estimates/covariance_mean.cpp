#include "sampler/analysis/estimates/covariance_mean.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "core/model/gaussian.hpp"
#include "core/numeric/dense.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr double kCovarianceBudget = 3e8;  // in cubes of the size
constexpr double kFewestCovariances = 10;
constexpr double kMostCovariances = 4000;

// Adds the first `count` entries of the row x A. The zeros of x cost nothing.
void add_row_product(const double* x, const PaddedMatrix& a, int size, int count, double* sum) {
  stop_point();
  for (int k = 0; k < size; ++k) {
    const double factor = x[k];
    if (factor == 0.0) continue;
    const double* row = a[k];
    for (int v = 0; v < count; ++v) sum[v] += factor * row[v];
  }
}

}  // namespace

std::uint64_t CovarianceMean::affordable_draws(int size) {
  return static_cast<std::uint64_t>(
      std::clamp(kCovarianceBudget / std::pow(size, 3), kFewestCovariances, kMostCovariances));
}

void CovarianceMean::add(const ColoredGraph& graph, const ClassValues& precision) {
  try {
    SparseGaussian(graph, precision).add_covariance(inverses_);
  } catch (const InputError&) {
    return;
  }
  for (int v = 0; v < graph.size(); ++v)
    precisions_(v, v) += precision.vertex[graph.vertex_class(v)];
  for (const auto& [u, v, color] : graph.edges()) {
    precisions_(v, u) = precisions_(u, v) += precision.edge[color];
  }
  ++draws_;
}

Matrix CovarianceMean::finish(const Matrix& precision_mean) && {
  const int size = precision_mean.rows();
  PaddedMatrix inverse(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      inverse[u][v] = precision_mean(u, v);
      precisions_(u, v) = precisions_(u, v) / draws_ - precision_mean(u, v);
    }
  }
  if (draws_ == 0.0 || !factor_upper(inverse, size)) return {};
  PaddedMatrix half(size, size);
  invert_from(inverse, size, inverse, half);

  // With E the error of the draws' mean of K, and C that inverse, C E C is added.
  half.reset(size, size);
  for (int u = 0; u < size; ++u) add_row_product(&precisions_(u, 0), inverse, size, size, half[u]);
  Matrix mean = std::move(inverses_);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v <= u; ++v) mean(u, v) /= draws_;
    add_row_product(inverse[u], half, size, u + 1, &mean(u, 0));
    for (int v = 0; v < u; ++v) mean(v, u) = mean(u, v);
  }
  return mean;
}

}  // namespace cerise
