// The rows of a sample whose design needs a model, laid out for the chains that share them.
//
// A series is the rows of one subject in one group, or without subjects those of a group. Row t of
// series j is z = mean_j + terms_t G + y_t, in the units of the scatter matrix. Its innovation
// y_t - y_(t-1) B_1 - ... is normal with the precision w_t K_j. A first row lacks some of those
// earlier rows, and its y has a normal law of its own, which tells of the means alone.
#pragma once

#include <vector>

#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "core/numeric/matrix_view.hpp"
#include "sampler/augment/cells/rank_moves.hpp"

namespace cerise {

// Whether chains on this sample run on a RowTable. Gaps and ranks alone have a quicker model.
inline bool needs_row_table(const Sample& sample) {
  return sample.design.is_modelled() || (sample.design.is_discounted() && sample.is_augmented());
}

struct Series {
  int begin = 0, end = 0;  // of its rows
  int group = 0;
  int subject = 0;
  double worth = 0.0;              // of its rows, without the first ones
  std::vector<int> siblings = {};  // the series of its subject in the other groups
};

// Columns of mean square 1 that are orthogonal to each other, made of the sample's design columns.
struct MeanTerms {
  Columns columns;
  Columns recipes;  // of each, in the design columns

  int count() const { return static_cast<int>(columns.size()); }
};

struct RowGroup {
  int begin = 0, end = 0;                // of its rows
  int first_series = 0, end_series = 0;  // and of its series
  double worth = 0.0;
  MeanTerms within = {};            // by row, with mean 0 in each subject
  MeanTerms between = {};           // by subject; the first is constant
  Columns subject_designs = {};     // each subject's means of the design columns
  std::vector<Levels> levels = {};  // of each ordinal variable

  int series_count() const { return end_series - first_series; }
};

struct RowWithGaps {
  int row = 0;
  int series = 0;
  std::vector<int> variables;
};

// The widths of the priors, from simple moments of the rows.
struct RowPriors {
  std::vector<double> deviations;  // of the variables within series
  std::vector<double> variances;   // of the means and of the coefficients of terms
  DenseMatrix arrow_widths;        // standard deviations of the arrows that are there
  DenseMatrix arrow_units;         // of a subject's departures from them
  DenseMatrix network_units;       // and from the network; 0 on the diagonal
  DenseMatrix factor_directions;   // of those, by entry; see factor_directions.hpp
  DenseMatrix first_rows;          // the guess at their covariance matrix
  DenseMatrix between_scales;      // by group, the diagonal of D for the subjects' means
  // Added to each squared innovation, so that a subject who always gives one answer has a scale.
  std::vector<double> jitter;
};

struct RowTable {
  // The sample keeps its rows. Throws InputError where they cannot tell of the model.
  explicit RowTable(const Sample& sample);

  int rows() const { return cells.rows(); }
  int series_count() const { return static_cast<int>(series.size()); }
  int group_count() const { return static_cast<int>(groups.size()); }
  int predictors() const { return lags * size; }
  bool has_latent_cells() const { return !gaps.empty() || !ordinal.empty(); }
  bool has_terms() const;
  // Otherwise the moments of each series are all that a chain needs.
  bool needs_each_row() const { return student || has_latent_cells() || has_terms(); }

  int size;
  int lags;
  bool student;
  bool centered;
  bool has_subjects;
  std::vector<int> ordinal;
  std::vector<Series> series;
  std::vector<RowGroup> groups;
  // Less the sample's own fit and less the offset of their series; a gap is 0.
  DenseMatrix cells;
  DenseMatrix offsets;         // by series: its observed means, or 0 for an ordinal variable
  DenseMatrix observed_means;  // by series
  std::vector<char> is_first;  // by row
  // By row, its survey weight times its group's discount. Empty where all are 1.
  std::vector<double> worths;
  std::vector<RowWithGaps> gaps;
  RowPriors priors;

  double worth_of(int row) const { return worths.empty() ? 1.0 : worths[row]; }
};

// The rows of a sample without groups that have all their earlier rows.
int modelled_rows(const Sample& part);

}  // namespace cerise
