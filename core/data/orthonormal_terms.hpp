// Gram-Schmidt, which keeps the recipe of each orthonormal column in the terms.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace cerise {

inline double dot_of_columns(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

inline void take_multiple(std::vector<double>& from, double factor,
                          const std::vector<double>& other) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] -= factor * other[i];
}

struct OrthonormalTerms {
  // A term with less of its length left than this is determined by the others, up to rounding.
  static constexpr double least_new_length = 1e-7;

  std::vector<std::vector<double>> columns;
  std::vector<std::vector<double>> recipes;

  // Leaves out a column that adds nothing, or no more than `negligible` in length.
  void add(std::vector<double> column, std::vector<double> recipe, double negligible) {
    const double length = std::sqrt(dot_of_columns(column, column));
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; ++pass) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        const double share = dot_of_columns(column, columns[k]);
        take_multiple(column, share, columns[k]);
        take_multiple(recipe, share, recipes[k]);
      }
    }
    const double left = std::sqrt(dot_of_columns(column, column));
    if (!(left > std::max(least_new_length * length, negligible))) return;
    for (double& value : column) value /= left;
    for (double& value : recipe) value /= left;
    columns.push_back(std::move(column));
    recipes.push_back(std::move(recipe));
  }
};

}  // namespace cerise
