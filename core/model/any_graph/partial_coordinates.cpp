#include "core/model/any_graph/partial_coordinates.hpp"

#include <algorithm>

namespace cerise {
namespace {

// The diagonal, and one for each edge.
double nonzeros_in_row(const Precision& precision, int v) {
  const double* row = precision.entries[v];
  return static_cast<double>(precision.size() - std::count(row, row + precision.size(), 0.0));
}

}  // namespace

bool PartialCoordinates::set_reference(const PaddedMatrix& covariance, int size) {
  covariance_ = partials_ = covariance;
  work_.reset(size, size);
  if (!factor_upper(partials_, size)) return false;
  invert_from(partials_, size, partials_, work_);
  roots_.resize(size);
  for (int v = 0; v < size; ++v) roots_[v] = std::sqrt(partials_[v][v]);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      covariance_[u][v] *= roots_[u] * roots_[v];
      partials_[u][v] /= roots_[u] * roots_[v];
    }
  }
  return true;
}

// The direction of a variable is E C + C E, where E has a single 1 at its place on the diagonal.
double PartialCoordinates::between(int variable, Pair entry) const {
  const auto [u, v] = entry;
  if (u == v)
    return (u == variable ? 1.0 : 0.0) + partials_[variable][u] * covariance_[variable][u];
  return u == variable || v == variable ? covariance_[u][v] : 0.0;
}

double PartialCoordinates::log_jacobian(const Precision& precision) {
  double sum = 0.0;
  for (int v = 0; v < precision.size(); ++v) {
    sum += 0.5 * nonzeros_in_row(precision, v) * std::log(precision.entries[v][v]);
  }
  return sum;
}

double PartialCoordinates::slope(int variable, const Precision& precision,
                                 const Statistics& statistics) const {
  const double* row = precision.entries[variable];
  const double fit = lanes().dot(row, statistics.scatter[variable], padded(precision.size()));
  return (statistics.nu_at(variable) - 2.0 + nonzeros_in_row(precision, variable) - fit) *
         roots_[variable] / std::sqrt(row[variable]);
}

double PartialCoordinates::moved(int variable, double step, const PaddedMatrix& entries) const {
  const double root = std::sqrt(entries[variable][variable]) + step * roots_[variable];
  return root * std::abs(root);
}

}  // namespace cerise
