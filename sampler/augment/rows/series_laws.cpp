#include "sampler/augment/rows/series_laws.hpp"

#include "core/numeric/exponential.hpp"

namespace cerise {

void write_transform(MatrixView out, const RowTable& table, const RowUnknowns& unknowns, int j) {
  set_identity(out);
  add_multiple(out, 1.0, unknowns.own_networks.values[j]);
  for (int v = 0; v < table.size; ++v) {
    const double factor = portable_exp(-unknowns.own_scales.logs[j][v]);
    for (int u = 0; u < table.size; ++u) out[u][v] *= factor;
  }
}

SeriesLaws::SeriesLaws(const RowTable& table)
    : precisions(table.series_count(), table.size, table.size),
      arrows(table.series_count(), table.predictors(), table.size),
      scatters(table.series_count(), table.size, table.size),
      table_(table) {}

void SeriesLaws::follow_precisions(const RowUnknowns& unknowns, const MatrixStack& of_groups) {
  if (!table_.has_subjects) return set_copy(precisions.all(), of_groups.all());
  DenseMatrix transform(table_.size, table_.size);
  DenseMatrix half = transform;
  for (int j = 0; j < table_.series_count(); ++j) {
    write_transform(transform, table_, unknowns, j);
    set_product(half, of_groups[table_.series[j].group], transform);
    set_cross_product(precisions[j], transform, half);
  }
}

void SeriesLaws::follow_arrows(const RowUnknowns& unknowns) {
  for (int j = 0; j < table_.series_count() && table_.lags > 0; ++j) {
    set_copy(arrows[j], unknowns.groups[table_.series[j].group].arrows);
    if (table_.has_subjects) add_multiple(arrows[j], 1.0, unknowns.own_arrows.values[j]);
  }
}

void SeriesLaws::follow_moments(const Moments& moments) {
  DenseMatrix left(table_.predictors(), table_.size);  // the earlier rows times the innovations
  for (int j = 0; j < table_.series_count(); ++j) {
    const MatrixView scatter = scatters[j];
    set_copy(scatter, moments.yy[j]);
    if (table_.lags > 0) {
      set_copy(left, moments.xy[j]);
      subtract_product(left, moments.xx[j], arrows[j]);
      subtract_cross_product(scatter, moments.xy[j], arrows[j]);
      subtract_cross_product(scatter, arrows[j], left);
    }
    for (int v = 0; v < table_.size; ++v) {
      scatter[v][v] += table_.series[j].worth * table_.priors.jitter[v];
      for (int u = 0; u < v; ++u) scatter[u][v] = scatter[v][u];
    }
  }
}

}  // namespace cerise
