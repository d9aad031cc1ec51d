#include "sampler/augment/rows/moments.hpp"

#include <algorithm>

namespace cerise {
namespace {

// Rows pass through the cache so many at a time.
constexpr int rows_of_a_batch = 64;

}  // namespace

MomentSums::MomentSums(int size, int lags)
    : size_(size),
      lags_(lags),
      plain_(rows_of_a_batch, size * (lags + 1) + 1),
      weighted_(rows_of_a_batch, plain_.columns()) {}

void MomentSums::sum(MatrixView out, ConstView cells, int begin, int end,
                     std::span<const double> weights) {
  const int width = plain_.columns();
  const std::ptrdiff_t stride = plain_.view().stride;
  set_zero(out);
  for (int t = begin; t < end;) {
    int count = 0;
    for (; t < end && count < rows_of_a_batch; ++t) {
      if (weights[t] == 0.0) continue;
      double* row = plain_[count];
      for (int lag = 0; lag <= lags_; ++lag) std::copy_n(cells[t - lag], size_, row + lag * size_);
      row[width - 1] = 1.0;
      lanes().scale(weighted_[count++], row, -weights[t], padded(width));
    }
    for (int top = 0; top < width; top += lane_block) {
      lanes().subtract({out[top], out.stride, std::min(lane_block, width - top), top + lane_block,
                        weighted_[0] + top, 1, stride, plain_[0], stride, count});
    }
  }
  for (int a = 0; a < width; ++a) {
    for (int b = 0; b < a; ++b) out[b][a] = out[a][b];
  }
}

void write_adjusted_cells(MatrixView out, const RowTable& table, const RowUnknowns& unknowns) {
  set_copy(out, unknowns.cells_in(table));
  for (int g = 0; g < table.group_count(); ++g) {
    const RowGroup& group = table.groups[g];
    const int rows = group.end - group.begin;
    for (int k = 0; k < group.within.count(); ++k) {
      subtract_product(out.part(group.begin, rows), {group.within.columns[k].data(), 1, rows, 1},
                       unknowns.groups[g].coefficients.view().row(k));
    }
  }
}

Moments::Moments(const RowTable& table)
    : sums(table.series_count(), table.size + table.predictors() + 1,
           table.size + table.predictors() + 1),
      first_sums(table.lags > 0 ? table.series_count() : 0, table.size + 1, table.size + 1),
      yy(table.series_count(), table.size, table.size),
      xy(table.series_count(), table.predictors(), table.size),
      xx(table.series_count(), table.predictors(), table.predictors()),
      table_(table),
      with_lags_(table.size, table.lags),
      without_lags_(table.size, 0),
      adjusted_(table.has_terms() ? table.rows() : 0, table.size),
      weights_(table.rows()),
      first_weights_(table.rows()) {}

void Moments::sum_rows(const RowUnknowns& unknowns) {
  if (adjusted_.rows() > 0) write_adjusted_cells(adjusted_, table_, unknowns);
  const ConstView cells =
      adjusted_.rows() > 0 ? ConstView(adjusted_.view()) : unknowns.cells_in(table_);
  for (int t = 0; t < table_.rows(); ++t) {
    const bool is_first = table_.is_first[t] != 0;
    weights_[t] = is_first ? 0.0 : table_.worth_of(t) * unknowns.weight_of(t);
    first_weights_[t] = is_first ? table_.worth_of(t) : 0.0;
  }
  for (int j = 0; j < table_.series_count(); ++j) {
    const Series& series = table_.series[j];
    with_lags_.sum(sums[j], cells, series.begin, series.end, weights_);
    if (table_.lags == 0) continue;
    without_lags_.sum(first_sums[j], cells, series.begin, series.end, first_weights_);
  }
}

void Moments::center(const RowUnknowns& unknowns) {
  const int size = table_.size;
  const int width = size + table_.predictors();
  std::vector<double> means(width);
  for (int j = 0; j < table_.series_count(); ++j) {
    for (int a = 0; a < width; a += size) std::copy_n(unknowns.means[j], size, means.begin() + a);
    const ConstView own = sums[j];
    const auto write = [&](MatrixView out, int first_row, int first_column) {
      for (int a = 0; a < out.rows; ++a) {
        for (int b = 0; b < out.columns; ++b) {
          out[a][b] = centered_moment(own, first_row + a, first_column + b, means[a], means[b]);
        }
      }
    };
    write(yy[j], 0, 0);
    write(xy[j], size, 0);
    write(xx[j], size, size);
  }
}

}  // namespace cerise
