// A mean and a covariance matrix that outliers cannot move, even where they stand together.
#pragma once

#include <cstddef>
#include <vector>

#include "cerise/matrix.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {

using RowList = std::vector<const std::vector<double>*>;

// Takes the three quarters of the rows that lie closest together, by the concentration steps of
// Rousseeuw and Van Driessen. It then admits every row that a normal law of the admitted ones could
// have given, as in the BACON algorithm of Billor, Hadi and Velleman.
class RobustFit {
 public:
  // Of these columns, none of which has one value in half the rows. `chance` is that of a normal
  // row not to be admitted.
  RobustFit(const RowList& rows, std::vector<std::size_t> columns, double chance);

  // Their squared Mahalanobis distances, over the least one of an outlier.
  std::vector<double> farness(const RowList& rows) const;

  struct Shift {
    std::size_t first = 0, second = 0;  // columns
    double with = 0, without = 0;
    double errors = 0;  // the difference, in standard errors
  };
  // The partial correlation that these far rows move most, in a table of so many rows.
  Shift largest_shift(const RowList& far, double rows) const;

 private:
  int size() const { return static_cast<int>(columns_.size()); }
  void standardize(const std::vector<double>& row, double* values) const;
  void fit_to(const RowList& rows, const std::vector<double>& distances, double most);
  std::vector<double> distances(const RowList& rows) const;

  std::vector<std::size_t> columns_;
  double chance_;
  std::vector<double> center_;
  std::vector<double> unit_;
  Matrix covariance_;  // in these units
  PaddedMatrix factor_;
  std::size_t admitted_ = 0;
  double far_from_ = 0;
};

}  // namespace cerise
