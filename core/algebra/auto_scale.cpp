#include "core/algebra/auto_scale.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/data/residual_variances.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {
namespace {

constexpr double least_swamping_share = 0.1;
// With few rows any prior adds much, and another scale would not help.
constexpr double least_swamping_excess = 2.0;

// The prior mean of K[v, v] is (delta + degree) / D[v, v], so D has to grow with the degrees. The
// regressions find about half of a dense graph's edges, and all of a tree's, which need no more.
double multiple_of_residuals(const ResidualVariances& residual, double delta) {
  constexpr double degree_of_a_tree = 2.0;
  constexpr double edges_per_predictor = 2.0;
  return delta + edges_per_predictor * std::max(0.0, residual.mean_predictors - degree_of_a_tree);
}

// Each group's scatter matrix takes all of D.
double rows_beside_scale(const Sample& sample) {
  return sample.degrees_of_freedom() / static_cast<double>(sample.parts().size());
}

// A larger D expects weaker edges. Few rows cannot refute those, least of all among more variables
// than rows, and the graph then fills up. At delta - 2, r is the prior mean of a variance.
double multiple_that_rows_bear(const Sample& sample, double delta) {
  constexpr double rows_per_multiple = 40.0;
  const double rows = rows_beside_scale(sample);
  return std::max(
      {1.0, delta - 2.0, rows / rows_per_multiple * std::max(1.0, rows / sample.size())});
}

// The least that D adds to each residual sum of squares, whatever the regression's coefficients.
std::vector<double> added_squares(const Scale& scale) {
  const int size = scale.size();
  std::vector<double> added(size);
  for (int v = 0; v < size; ++v) added[v] = scale(v, v);
  if (scale.is_diagonal()) return added;
  PaddedMatrix matrix(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = u; v < size; ++v) matrix[u][v] = scale(u, v);
  }
  if (!factor_upper(matrix, size)) return std::vector<double>(size);
  PaddedMatrix work(size, size);
  invert_from(matrix, size, matrix, work);
  for (int v = 0; v < size; ++v) added[v] = 1.0 / matrix[v][v];
  return added;
}

}  // namespace

Scale auto_scale(const Sample& sample, double delta) {
  ResidualVariances residual = residual_variances(sample);
  const double multiple =
      std::min(multiple_of_residuals(residual, delta), multiple_that_rows_bear(sample, delta));
  for (double& entry : residual.variances) entry *= multiple;
  return Scale(std::move(residual.variances));
}

std::vector<SwampedVariable> swamped_variables(const Sample& sample, const Wishart& prior) {
  const ResidualVariances estimates = residual_variances(sample);
  const std::vector<double>& residual = estimates.variances;
  const std::vector<double> added = added_squares(prior.scale);
  const double rows = rows_beside_scale(sample);
  const double most_rows =
      std::max(least_swamping_share * rows,
               least_swamping_excess * multiple_of_residuals(estimates, prior.delta));
  std::vector<SwampedVariable> swamped;
  for (int v = 0; v < sample.size(); ++v) {
    // A latent variable takes its units from D.
    if (sample.has_ordinal() && std::ranges::binary_search(sample.kept->ordinal, v)) continue;
    if (residual[v] > 0.0 && added[v] > most_rows * residual[v]) {
      swamped.push_back({v, added[v] / (rows * residual[v])});
    }
  }
  std::ranges::stable_sort(swamped, std::greater(), &SwampedVariable::added_share);
  return swamped;
}

}  // namespace cerise
