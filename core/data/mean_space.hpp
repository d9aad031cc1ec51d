// The span of the columns that the means of the rows are made of.
//
// The covariate with the most levels is never written out as columns: its part of any vector is
// the mean in each level. So its cost does not grow with their number.
#pragma once

#include <span>
#include <vector>

#include "core/data/adjustment.hpp"
#include "core/data/orthonormal_terms.hpp"

namespace cerise {

struct MeanSpace {
  // `values` has a column for each covariate: its numbers, or the places of its levels.
  MeanSpace(std::span<const Covariate> covariates, const Columns& values, bool centered,
            std::size_t rows);

  // With the constant.
  int dimension() const;

  // Both take their part off the column. This returns the mean in each level,
  std::vector<double> take_off_levels(std::vector<double>& column) const;
  // and this the coefficients of the other columns.
  std::vector<double> take_off_others(std::vector<double>& column) const;

  // Where no covariate has levels, all rows are in one if they are centered, and else in none.
  std::vector<int> level_of;       // by row
  std::vector<double> counts;      // by level; some may be 0
  int first_level_term = -1;       // among all terms, or -1 without such a covariate
  std::vector<double> term_means;  // 0 unless the rows are centered
  // Orthogonal to the levels. Their recipes are in all terms, each less its mean.
  OrthonormalTerms others;
};

inline double term_value(const Covariate& covariate, int term, double value) {
  if (covariate.levels.empty()) return value;
  return value == term ? 1.0 : 0.0;
}

// Returns the mean. It is summed about the first value, so that a constant column becomes zero.
double take_mean(std::vector<double>& column);

}  // namespace cerise
