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
// unless it is ordinal. The terms are the orthonormal columns that the means are made of.
struct LatentTable {
  // The sample keeps its rows.
  explicit LatentTable(const Sample& sample);

  int rows() const { return static_cast<int>(places.size()); }

  // Takes the cross products of these cells off `products`: the lower triangle of the variables,
  // and below it a row for each term.
  void subtract_products(const PaddedMatrix& cells, int count, PaddedMatrix& products) const;

  // About the nanoseconds that redrawing it takes.
  double cost() const;

  int size;
  int terms = 0;
  bool centered;
  double degrees_of_freedom;
  std::vector<int> places;  // of the rows, among all of the sample
  PaddedMatrix start;       // a row for each variable and then for each term; a gap is 0
  PaddedMatrix settled;     // minus the cross products of all other rows
  std::vector<GapPattern> patterns;
  std::vector<int> ordinal;
  std::vector<Levels> levels;  // of each of those
  // By term, the share of the least-squares coefficient that its posterior mean is.
  std::vector<double> shrinkage;
};

// A variable's cells, as the table holds them.
std::vector<double> prepared_column(const Sample& sample, const Columns& design, int v);

// The sample's estimate of a variable's mean in each row, in the units of its scores if it has any.
std::vector<double> fitted_column(const Sample& sample, const Columns& design, int variable);

}  // namespace cerise
