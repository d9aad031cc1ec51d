#include "core/data/adjustment.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/data/orthonormal_terms.hpp"

namespace cerise {
namespace {

double term_value(const Covariate& covariate, int term, double value) {
  if (covariate.levels.empty()) return value;
  return value == term ? 1.0 : 0.0;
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
    fitted.coordinates.push_back(coordinate);
    fitted.leverage += coordinate * coordinate;
    for (int v = 0; v < adjustment.coefficients.columns(); ++v) {
      fitted.shift[v] += coordinate * adjustment.coefficients(k, v);
    }
  }
  return fitted;
}

}  // namespace cerise
