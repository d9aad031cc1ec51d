// The innovation of each row, for the steps that go row by row.
#pragma once

#include "sampler/augment/rows/series_laws.hpp"

namespace cerise {

class Innovations {
 public:
  // The table must outlive it.
  explicit Innovations(const RowTable& table);

  void follow(const RowUnknowns& unknowns, const SeriesLaws& laws);

  // By row. A first row has its y in place of an innovation.
  ConstView all() const { return values_; }
  double* operator[](int row) { return values_[row]; }

  // Prepares the three below for a series.
  void open(int j, const SeriesLaws& laws);
  // By lag from 0 and by variable: what a unit of y adds to the innovation so many rows later.
  ConstView filter() const { return filter_; }
  // That times the series' precision matrix, and that times the filter's transpose.
  ConstView pulls() const { return pulls_; }
  ConstView curvatures() const { return curvatures_; }

 private:
  const RowTable& table_;
  DenseMatrix deviations_, values_;
  DenseMatrix filter_, pulls_, transposed_, curvatures_;
};

// The squared length of each innovation under its series' precision matrix; 0 for a first row.
std::vector<double> squared_distances(const RowTable& table, ConstView innovations,
                                      const SeriesLaws& laws);

}  // namespace cerise
