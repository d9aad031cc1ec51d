#include "sampler/augment/rows/innovations.hpp"

#include <algorithm>

namespace cerise {

Innovations::Innovations(const RowTable& table)
    : table_(table),
      deviations_(table.lags > 0 ? table.rows() : 0, table.size),
      values_(table.rows(), table.size),
      filter_(table.size + table.predictors(), table.size),
      pulls_(filter_),
      transposed_(table.size, filter_.rows()),
      curvatures_(filter_.rows(), filter_.rows()) {
  set_identity(filter_.view().part(0, table.size));
}

void Innovations::follow(const RowUnknowns& unknowns, const SeriesLaws& laws) {
  const int size = table_.size;
  const double one = 1.0;
  write_adjusted_cells(values_, table_, unknowns);
  for (int j = 0; j < table_.series_count(); ++j) {
    const int rows = table_.series[j].end - table_.series[j].begin;
    subtract_product(values_.view().part(table_.series[j].begin, rows), {&one, 0, rows, 1},
                     unknowns.means.view().row(j));
  }
  if (table_.lags == 0) return;
  set_copy(deviations_, values_);
  for (int j = 0; j < table_.series_count(); ++j) {
    const int begin = table_.series[j].begin + table_.lags;
    const int rows = table_.series[j].end - begin;
    for (int lag = 1; lag <= table_.lags && rows > 0; ++lag) {
      subtract_product(values_.view().part(begin, rows), deviations_.view().part(begin - lag, rows),
                       laws.arrows[j].part((lag - 1) * size, size));
    }
  }
  for (int t = 0; t < table_.rows(); ++t) {
    if (table_.is_first[t] != 0) std::copy_n(deviations_[t], size, values_[t]);
  }
}

void Innovations::open(int j, const SeriesLaws& laws) {
  if (table_.lags == 0) {
    set_copy(pulls_, laws.precisions[j]);
    return set_copy(curvatures_, laws.precisions[j]);
  }
  const MatrixView later = filter_.view().part(table_.size, table_.predictors());
  set_copy(later, laws.arrows[j]);
  multiply_by(later, -1.0);
  set_product(pulls_, filter_, laws.precisions[j]);
  set_transpose(transposed_, filter_);
  set_product(curvatures_, pulls_, transposed_);
}

std::vector<double> squared_distances(const RowTable& table, ConstView innovations,
                                      const SeriesLaws& laws) {
  constexpr int rows_at_once = 64;
  std::vector<double> distances(table.rows());
  DenseMatrix negated(rows_at_once, table.size);
  for (int j = 0; j < table.series_count(); ++j) {
    for (int first = table.series[j].begin; first < table.series[j].end; first += rows_at_once) {
      const int rows = std::min(rows_at_once, table.series[j].end - first);
      set_zero(negated.view().part(0, rows));
      subtract_product(negated.view().part(0, rows), innovations.part(first, rows),
                       laws.precisions[j]);
      for (int t = first; t < first + rows; ++t) {
        if (table.is_first[t] != 0) continue;
        distances[t] = std::max(0.0, -dot_of_rows(negated[t - first], innovations[t], table.size));
      }
    }
  }
  return distances;
}

}  // namespace cerise
