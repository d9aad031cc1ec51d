#include "core/data/adjustment.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/data/mean_space.hpp"

namespace cerise {
namespace {

void require_new_terms(const std::vector<Covariate>& covariates, const Columns& values,
                       bool centered, std::size_t rows) {
  int before = centered ? 1 : 0;
  for (std::size_t c = 0; c < covariates.size(); ++c) {
    const int now =
        MeanSpace(std::span(covariates).first(c + 1), values, centered, rows).dimension();
    if (static_cast<std::size_t>(now) >= rows) {
      throw InputError("the covariates up to '" + covariates[c].name + "' use up all " +
                       std::to_string(rows) + " rows; adjust for fewer, or for fewer levels");
    }
    if (now <= before) {
      throw InputError("the covariate '" + covariates[c].name + "' is constant" +
                       (c > 0 ? ", or those before it determine it" : "") + "; leave it out");
    }
    before = now;
  }
}

// Writes the recipes of orthonormal columns that span the levels, and returns their number. For
// centered rows, each sets a level against all later ones (Helmert).
int write_level_recipes(Matrix& basis, const MeanSpace& space, bool centered) {
  if (space.first_level_term < 0) return 0;
  const auto levels = static_cast<int>(space.counts.size());
  auto later = static_cast<double>(space.level_of.size());
  int k = 0;
  for (int level = 0; level < levels; ++level) {
    const double own = space.counts[level];
    later -= own;
    if (own == 0 || (centered && later == 0)) continue;
    double* recipe = &basis(k++, space.first_level_term);
    const double size = std::sqrt(centered ? own * later / (own + later) : own);
    recipe[level] = size / own;
    for (int other = level + 1; centered && other < levels; ++other) {
      recipe[other] = space.counts[other] == 0 ? 0.0 : -size / later;
    }
  }
  return k;
}

// The column with these weights on the terms, each less its mean.
std::vector<double> column_of_terms(const Adjustment& adjustment, const Columns& values,
                                    const double* weights, std::size_t rows) {
  std::vector<double> column(rows);
  const double* means = adjustment.mean.data();
  for (std::size_t c = 0; c < adjustment.covariates.size(); ++c) {
    const Covariate& covariate = adjustment.covariates[c];
    const double mean = std::inner_product(means, means + covariate.terms(), weights, 0.0);
    for (std::size_t i = 0; i < rows; ++i) {
      column[i] += covariate.levels.empty() ? *weights * (values[c][i] - *means)
                                            : weights[static_cast<int>(values[c][i])] - mean;
    }
    weights += covariate.terms();
    means += covariate.terms();
  }
  return column;
}

}  // namespace

Adjustment adjust(Columns& variables, std::vector<Covariate> covariates, const Columns& values,
                  bool centered) {
  const std::size_t rows = variables.front().size();
  require_new_terms(covariates, values, centered, rows);
  const MeanSpace space(covariates, values, centered, rows);
  const int rank = space.dimension() - (centered ? 1 : 0);
  Adjustment result{std::move(covariates), rank, space.term_means,
                    Matrix(rank, static_cast<int>(space.term_means.size())),
                    Matrix(rank, static_cast<int>(variables.size()))};
  const int of_levels = write_level_recipes(result.basis, space, centered);
  for (int k = of_levels; k < rank; ++k) {
    std::ranges::copy(space.others.recipes[k - of_levels], &result.basis(k, 0));
  }
  for (int v = 0; v < result.coefficients.columns(); ++v) {
    std::vector<double>& column = variables[v];
    const double mean = centered ? take_mean(column) : 0.0;
    if (of_levels > 0) {
      std::vector<double> sums = space.take_off_levels(column);
      for (std::size_t level = 0; level < sums.size(); ++level) sums[level] *= space.counts[level];
      for (int k = 0; k < of_levels; ++k) {
        result.coefficients(k, v) = std::inner_product(
            sums.begin(), sums.end(), &result.basis(k, space.first_level_term), 0.0);
      }
    }
    const std::vector<double> others = space.take_off_others(column);
    for (int k = of_levels; k < rank; ++k) result.coefficients(k, v) = others[k - of_levels];
    for (double& value : column) value += mean;
  }
  return result;
}

Columns design_columns(const Adjustment& adjustment, const Columns& values, bool centered,
                       std::size_t rows) {
  Columns design;
  design.reserve(adjustment.rank + 1);
  if (centered) design.emplace_back(rows, 1.0 / std::sqrt(static_cast<double>(rows)));
  for (int k = 0; k < adjustment.rank; ++k) {
    const double* recipe = adjustment.basis.data() + k * adjustment.mean.size();
    design.push_back(column_of_terms(adjustment, values, recipe, rows));
  }
  return design;
}

std::vector<double> covariate_shifts(const Adjustment& adjustment, const Columns& values,
                                     int variable, std::size_t rows) {
  std::vector<double> effects(adjustment.mean.size());
  for (int k = 0; k < adjustment.rank; ++k) {
    const double coefficient = adjustment.coefficients(k, variable);
    const double* recipe = adjustment.basis.data() + k * effects.size();
    for (std::size_t t = 0; t < effects.size(); ++t) effects[t] += coefficient * recipe[t];
  }
  return column_of_terms(adjustment, values, effects.data(), rows);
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
