// The network between subjects: a Gaussian graphical model of their means, in the general space.
#pragma once

#include "sampler/augment/rows/unknowns.hpp"
#include "sampler/general/columns/column_sweep.hpp"

namespace cerise {

// What the covariates expect of the mean of series j.
void write_expected_mean(double* out, const RowTable& table, const RowUnknowns& unknowns, int j);

// The target of one group's network, without data.
Target between_target(const RowTable& table, int group);

// The steps on one group's network, and on the effects of covariates between its subjects.
class BetweenSteps {
 public:
  // The table must outlive it.
  BetweenSteps(const RowTable& table, int group);

  void redraw(RowUnknowns& unknowns, Random& random);

 private:
  void redraw_effects(DenseMatrix& residuals, GroupUnknowns& own, Random& random) const;

  const RowTable& table_;
  int group_;
  Target target_;
  GeneralSpace space_;
  GeneralState state_;
  ColumnSweep columns_;
};

}  // namespace cerise
