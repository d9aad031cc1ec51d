// The weighted sums of products of each series, which are all that most steps need of its rows.
#pragma once

#include <span>
#include <vector>

#include "sampler/augment/rows/unknowns.hpp"

namespace cerise {

// Sums the products of the vectors (row t, row t - 1, ..., row t - lags, 1).
class MomentSums {
 public:
  MomentSums(int size, int lags);

  // A row of weight 0 need not have the earlier ones.
  void sum(MatrixView out, ConstView cells, int begin, int end, std::span<const double> weights);

 private:
  int size_, lags_;
  DenseMatrix plain_, weighted_;
};

class Moments {
 public:
  // The table must outlive it.
  explicit Moments(const RowTable& table);

  // Follows the cells, the coefficients of terms and the weights.
  void sum_rows(const RowUnknowns& unknowns);
  // Follows that, and the means.
  void center(const RowUnknowns& unknowns);

  // Of series j about its offset. The last row holds the plain sums, and last the weight.
  MatrixStack sums;
  MatrixStack first_sums;  // the same of its first rows, without lags
  // About its mean, of the rows y and of their earlier rows x.
  MatrixStack yy, xy, xx;

 private:
  const RowTable& table_;
  MomentSums with_lags_, without_lags_;
  DenseMatrix adjusted_;
  std::vector<double> weights_, first_weights_;
};

// The cells less the effects of the terms within subjects.
void write_adjusted_cells(MatrixView out, const RowTable& table, const RowUnknowns& unknowns);

// The entry (a, b) of such sums, taken about the means of its two variables.
inline double centered_moment(ConstView sums, int a, int b, double mean_a, double mean_b) {
  const double* plain = sums[sums.rows - 1];
  return sums[a][b] - plain[a] * mean_b - mean_a * (plain[b] - plain[sums.rows - 1] * mean_b);
}

}  // namespace cerise
