#include "sampler/augment/steps/cell_steps.hpp"

#include <algorithm>
#include "sampler/augment/laws/normal_laws.hpp"

namespace cerise {
namespace {

// Calls `visit` with each lag at which row t enters an innovation.
template <class Visit>
void for_lags_after(const RowTable& table, int t, const Series& series, Visit visit) {
  for (int lag = 0; lag <= table.lags && t + lag < series.end; ++lag) {
    if (table.is_first[t + lag] == 0) visit(lag);
  }
}

class GapFiller {
 public:
  GapFiller(const RowTable& table, Innovations& innovations, RowUnknowns& unknowns)
      : table_(table),
        innovations_(innovations),
        unknowns_(unknowns),
        precisions_(table.size + 1),
        change_(table.size) {}

  // Its series is open.
  void fill(const RowWithGaps& row, Random& random) {
    const int size = table_.size;
    const int t = row.row;
    const Series& series = table_.series[row.series];
    const auto count = static_cast<int>(row.variables.size());
    DenseMatrix& precision = precisions_[count];
    if (precision.rows() == 0) precision = DenseMatrix(count, count);
    set_zero(precision);
    std::ranges::fill(change_, 0.0);
    const auto add = [&](int lag, double weight, ConstView pulls, ConstView curvatures) {
      for (int a = 0; a < count; ++a) {
        const int place = lag * size + row.variables[a];
        change_[a] -= weight * dot_of_rows(pulls[place], innovations_[t + lag], size);
        for (int b = a; b < count; ++b) {
          precision[a][b] += weight * curvatures[place][lag * size + row.variables[b]];
        }
      }
    };
    const ConstView first = unknowns_.groups[series.group].first_precision;
    if (table_.is_first[t] != 0) add(0, 1.0, first, first);
    for_lags_after(table_, t, series, [&](int lag) {
      add(lag, unknowns_.weight_of(t + lag), innovations_.pulls(), innovations_.curvatures());
    });
    draw_normal(precision, change_.data(), random);
    for (int a = 0; a < count; ++a) {
      const int v = row.variables[a];
      unknowns_.cells[t][v] += change_[a];
      innovations_[t][v] += change_[a];
      for_lags_after(table_, t, series, [&](int lag) {
        if (lag == 0) return;
        add_multiple(innovations_[t + lag], change_[a], innovations_.filter()[lag * size + v],
                     size);
      });
    }
  }

 private:
  const RowTable& table_;
  Innovations& innovations_;
  RowUnknowns& unknowns_;
  std::vector<DenseMatrix> precisions_;  // by the number of gaps
  std::vector<double> change_;
};

}  // namespace

void redraw_gaps(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                 RowUnknowns& unknowns, Random& random) {
  GapFiller filler(table, innovations, unknowns);
  int open = -1;
  for (const RowWithGaps& row : table.gaps) {
    if (row.series != open) innovations.open(open = row.series, laws);
    filler.fill(row, random);
  }
}

void redraw_ranks(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                  RowUnknowns& unknowns, Random& random) {
  if (table.ordinal.empty()) return;
  for (const RowGroup& group : table.groups) {
    const int rows = group.end - group.begin;
    RankMoves moves(rows);
    AlignedDoubles values(padded(rows));
    AlignedDoubles means = values;
    AlignedDoubles precisions(padded(rows), 1.0);
    for (std::size_t k = 0; k < table.ordinal.size(); ++k) {
      const int v = table.ordinal[k];
      for (int j = group.first_series; j < group.end_series; ++j) {
        const double* own = laws.precisions[j][v];
        for (int t = table.series[j].begin; t < table.series[j].end; ++t) {
          const int i = t - group.begin;
          values[i] = unknowns.cells[t][v];
          means[i] = values[i] - dot_of_rows(own, innovations[t], table.size) / own[v];
          precisions[i] = own[v] * unknowns.weight_of(t);
        }
      }
      const LatentColumn column{group.levels[k], values.data(), means.data(), 1.0,
                                precisions.data()};
      moves.redraw(column, random);
      moves.stretch(column, random);
      for (int t = group.begin; t < group.end; ++t) {
        innovations[t][v] += values[t - group.begin] - unknowns.cells[t][v];
        unknowns.cells[t][v] = values[t - group.begin];
      }
    }
  }
}

}  // namespace cerise
