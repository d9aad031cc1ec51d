#include "core/data/adjustment.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// A term with less of its length left than this is determined by the others, up to rounding.
constexpr double least_new_length = 1e-7;

double term_value(const Covariate& covariate, int term, double value) {
  if (covariate.levels.empty()) return value;
  return value == term ? 1.0 : 0.0;
}

double dot_of_columns(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void take_multiple(std::vector<double>& from, double factor, const std::vector<double>& other) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] -= factor * other[i];
}

// Returns the mean. It is summed about the first value, so that a constant column becomes zero.
double take_mean(std::vector<double>& column) {
  const double first = column.front();
  for (double& value : column) value -= first;
  const double mean =
      std::accumulate(column.begin(), column.end(), 0.0) / static_cast<double>(column.size());
  for (double& value : column) value -= mean;
  return first + mean;
}

// Gram-Schmidt, which keeps the recipe of each orthonormal column in the terms.
struct OrthonormalTerms {
  Columns columns;
  Columns recipes;

  void add(std::vector<double> column, std::size_t term, std::size_t terms) {
    std::vector<double> recipe(terms);
    recipe[term] = 1.0;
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
    if (!(left > least_new_length * length)) return;
    for (double& value : column) value /= left;
    for (double& value : recipe) value /= left;
    columns.push_back(std::move(column));
    recipes.push_back(std::move(recipe));
  }
};

}  // namespace

Adjustment adjust(Columns& variables, std::vector<Covariate> covariates, const Columns& values,
                  bool centered) {
  const std::size_t rows = variables.front().size();
  std::size_t terms = 0;
  for (const Covariate& covariate : covariates) terms += covariate.terms();
  Adjustment result;
  OrthonormalTerms basis;
  for (std::size_t c = 0; c < covariates.size(); ++c) {
    const Covariate& covariate = covariates[c];
    const std::size_t before = basis.columns.size();
    for (int term = 0; term < covariate.terms(); ++term) {
      std::vector<double> column = values[c];
      for (double& value : column) value = term_value(covariate, term, value);
      result.mean.push_back(centered ? take_mean(column) : 0.0);
      basis.add(std::move(column), result.mean.size() - 1, terms);
    }
    if (basis.columns.size() + (centered ? 1 : 0) >= rows) {
      throw InputError("the covariates up to '" + covariate.name + "' use up all " +
                       std::to_string(rows) + " rows; adjust for fewer, or for fewer levels");
    }
    if (basis.columns.size() == before) {
      throw InputError("the covariate '" + covariate.name + "' is constant" +
                       (c > 0 ? ", or those before it determine it" : "") + "; leave it out");
    }
  }
  result.covariates = std::move(covariates);
  result.rank = static_cast<int>(basis.columns.size());
  result.basis = Matrix(result.rank, static_cast<int>(terms));
  result.coefficients = Matrix(result.rank, static_cast<int>(variables.size()));
  for (int k = 0; k < result.rank; ++k) {
    std::copy(basis.recipes[k].begin(), basis.recipes[k].end(), &result.basis(k, 0));
  }
  for (int v = 0; v < result.coefficients.columns(); ++v) {
    const double mean = centered ? take_mean(variables[v]) : 0.0;
    for (int k = 0; k < result.rank; ++k) {
      result.coefficients(k, v) = dot_of_columns(variables[v], basis.columns[k]);
      take_multiple(variables[v], result.coefficients(k, v), basis.columns[k]);
    }
    for (double& value : variables[v]) value += mean;
  }
  return result;
}

Columns design_columns(const Adjustment& adjustment, const Columns& values, bool centered,
                       std::size_t rows) {
  Columns design(adjustment.rank, std::vector<double>(rows));
  int place = 0;
  for (std::size_t c = 0; c < adjustment.covariates.size(); ++c) {
    const Covariate& covariate = adjustment.covariates[c];
    for (int term = 0; term < covariate.terms(); ++term, ++place) {
      std::vector<double> column = values[c];
      for (double& value : column)
        value = term_value(covariate, term, value) - adjustment.mean[place];
      for (int k = 0; k < adjustment.rank; ++k) {
        take_multiple(design[k], -adjustment.basis(k, place), column);
      }
    }
  }
  if (centered) design.emplace(design.begin(), rows, 1.0 / std::sqrt(static_cast<double>(rows)));
  return design;
}

FittedRow fitted_row(const Adjustment& adjustment, std::span<const double> values) {
  std::vector<double> terms;
  for (std::size_t c = 0; c < adjustment.covariates.size(); ++c) {
    const Covariate& covariate = adjustment.covariates[c];
    for (int term = 0; term < covariate.terms(); ++term) {
      terms.push_back(term_value(covariate, term, values[c]) - adjustment.mean[terms.size()]);
    }
  }
  FittedRow fitted{std::vector<double>(adjustment.coefficients.columns())};
  for (int k = 0; k < adjustment.rank; ++k) {
    double coordinate = 0.0;
    for (int t = 0; t < adjustment.basis.columns(); ++t) {
      coordinate += adjustment.basis(k, t) * terms[t];
    }
    fitted.leverage += coordinate * coordinate;
    for (int v = 0; v < adjustment.coefficients.columns(); ++v) {
      fitted.shift[v] += coordinate * adjustment.coefficients(k, v);
    }
  }
  return fitted;
}

}  // namespace cerise
