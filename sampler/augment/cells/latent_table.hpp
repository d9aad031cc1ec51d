// The rows of a sample that hold something unobserved, laid out for the chains that share them.
#pragma once

#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "sampler/augment/cells/rank_moves.hpp"

namespace cerise {

// The rows that lack just these variables.
struct GapPattern {
  std::vector<int> variables;
  std::vector<int> rows;
};

// A cell is in the units of the sample's scatter matrix, less the sample's own estimate of its mean
// unless it is ordinal. The means are made of terms of length 1: written-out columns, and after
// those the indicators of the levels of one covariate.
struct LatentTable {
  // The sample keeps its rows.
  explicit LatentTable(const Sample& sample);

  int rows() const { return static_cast<int>(places.size()); }

  // Takes the cross products of these cells off `products`: the lower triangle of the variables,
  // and below it a row for each term.
  void subtract_products(const PaddedMatrix& cells, const std::vector<int>& terms_of_levels,
                         PaddedMatrix& products) const;

  // About the nanoseconds that redrawing it takes.
  double cost() const;

  int size;
  int terms = 0;    // with the levels
  int columns = 0;  // of those, the written-out ones
  bool centered;
  double degrees_of_freedom;
  std::vector<int> places;  // of the rows, among all of the sample
  PaddedMatrix start;       // a row for each variable and then for each column; a gap is 0
  // By row, the term of its level, or -1. By term, the value of such an indicator.
  std::vector<int> level_terms;
  std::vector<double> heights;
  PaddedMatrix settled;  // minus the cross products of all other rows
  std::vector<GapPattern> patterns;
  std::vector<int> ordinal;
  std::vector<Levels> levels;  // of each of those
  // By term, the share of the least-squares coefficient that its posterior mean is. The constant
  // lies in the span of any levels, and then has only the share that those lack of its own.
  std::vector<double> shrinkage;
};

// A variable's cells, as the table holds them.
std::vector<double> prepared_column(const Sample& sample, int v);

// The sample's estimate of a variable's mean in each row, in the units of its scores if it has any.
std::vector<double> fitted_column(const Sample& sample, int variable);

}  // namespace cerise
