// Forward selection on the rows of a table with gaps in which the chosen variables were observed.
//
// The scatter matrix of such a table is estimated with a ridge, which hides residual variances that
// are a small share of the whole.
#pragma once

#include <span>
#include <vector>

#include "core/data/adjustment.hpp"
#include "core/data/forward_selection.hpp"
#include "core/data/sample.hpp"

namespace cerise {

class ObservedRegression {
 public:
  // Of a sample that has kept its rows.
  explicit ObservedRegression(const Sample& sample);

  // As ForwardSelection has it, among these candidates. The variance is infinite when too few rows
  // are left.
  SelectedPredictors select(int variable, std::vector<int> candidates) const;

 private:
  // Of the last of these variables given the others, on those of the rows that have them all.
  double penalized_variance(std::span<const int> variables, std::span<const int> rows) const;

  Columns columns_;  // in the units of the scatter matrix, with NaN for a gap
  bool centered_;
};

}  // namespace cerise
