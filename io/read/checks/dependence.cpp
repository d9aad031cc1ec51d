#include "io/read/checks/dependence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace cerise {
namespace {

// The basis variables that count in the regression whose factor row is given.
std::vector<int> regressors(const std::vector<std::vector<double>>& factor,
                            const std::vector<int>& basis, std::vector<double> row) {
  std::vector<int> result;
  for (std::size_t k = basis.size(); k-- > 0;) {
    const double coefficient = row[k] / factor[k][k];
    for (std::size_t i = 0; i < k; ++i) row[i] -= coefficient * factor[k][i];
    if (std::abs(coefficient) > 1e-3) result.push_back(basis[k]);
  }
  std::reverse(result.begin(), result.end());
  return result;
}

}  // namespace

std::vector<Dependence> find_dependences(const Matrix& matrix, double least_pivot, int most,
                                         int most_rank) {
  std::vector<Dependence> found;
  std::vector<int> basis;
  std::vector<double> roots;
  std::vector<std::vector<double>> factor;
  for (int v = 0; v < matrix.rows() && found.size() < most && basis.size() < most_rank; ++v) {
    const double root = std::sqrt(matrix(v, v));
    std::vector<double> row;
    row.reserve(basis.size() + 1);
    double pivot = 1.0 - std::min(least_pivot, 0.0);
    for (std::size_t k = 0; k < basis.size(); ++k) {
      const double known = std::transform_reduce(row.begin(), row.end(), factor[k].begin(), 0.0);
      row.push_back((matrix(v, basis[k]) / root / roots[k] - known) / factor[k][k]);
      pivot -= row.back() * row.back();
    }
    if (pivot > std::max(least_pivot, 0.0)) {
      row.push_back(std::sqrt(pivot));
      factor.push_back(std::move(row));
      basis.push_back(v);
      roots.push_back(root);
    } else {
      found.push_back({v, regressors(factor, basis, std::move(row))});
    }
  }
  return found;
}

}  // namespace cerise
