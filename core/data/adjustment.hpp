// Takes the effect of covariates off the variables.
//
// Under a flat prior on the coefficients, integrating them out leaves the likelihood of K that the
// residuals have, with a degree of freedom less for each term.
#pragma once

#include <span>
#include <vector>

#include "core/data/preparation.hpp"

namespace cerise {

using Columns = std::vector<std::vector<double>>;

// `values` has a column for each covariate: its numbers, or the places of its levels. Replaces the
// variables by their residuals, to which the means of centered ones are added back. Throws
// InputError on a covariate that adds nothing, and on too few rows.
Adjustment adjust(Columns& variables, std::vector<Covariate> covariates, const Columns& values,
                  bool centered);

// The orthonormal columns that the means of the rows are made of: a constant one if the sample is
// centered, and then those of the adjustment.
Columns design_columns(const Adjustment& adjustment, const Columns& values, bool centered,
                       std::size_t rows);

// What the covariates add to the mean of a variable in each row.
std::vector<double> covariate_shifts(const Adjustment& adjustment, const Columns& values,
                                     int variable, std::size_t rows);

struct FittedRow {
  std::vector<double> shift;             // of each variable, from its mean
  double leverage = 0.0;                 // the variance of each shift, over that of a residual
  std::vector<double> coordinates = {};  // its values of the adjustment's orthonormal columns
};

// At a new row's covariates.
FittedRow fitted_row(const Adjustment& adjustment, std::span<const double> values);

}  // namespace cerise
