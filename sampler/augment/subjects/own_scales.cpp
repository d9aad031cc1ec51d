// The logarithms of a subject's scales are jointly normal. Their precision matrix has a Wishart
// prior, whose diagonal scale matrix is learned too (Huang and Wand 2013).
#include <cmath>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/subjects/own_networks.hpp"
#include "sampler/augment/subjects/pairing.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// `precision` is that of the innovations of series j in its own scales.
void redraw_series_scales(const RowTable& table, int j, ConstView precision, ConstView scatter,
                          const Pairing& pairing, OwnScales& scales, Random& random) {
  const int size = table.size;
  double* logs = scales.logs[j];
  const double rows = table.series[j].worth;
  DenseMatrix work(2, size);
  double* distances = work[0];  // from the means given the siblings
  double* reciprocals = work[1];
  for (int v = 0; v < size; ++v) {
    distances[v] = logs[v] - pairing.mean(j, [&](int other) { return scales.logs[other][v]; });
    reciprocals[v] = portable_exp(-logs[v]);
  }
  for (int v = 0; v < size; ++v) {
    double cross = 0.0;
    for (int u = 0; u < size; ++u) {
      cross += u == v ? 0.0 : precision[v][u] * scatter[v][u] * reciprocals[u];
    }
    const double own = 0.5 * precision[v][v] * scatter[v][v];
    const double curvature = pairing.precision(j) * scales.precision[v][v];
    const double slope =
        rows + pairing.precision(j) * dot_of_rows(scales.precision[v], distances, size);
    const auto log_density = [&](double change) {
      const double reciprocal = reciprocals[v] * std::exp(-change);
      return -change * (slope + 0.5 * curvature * change) - reciprocal * (cross + own * reciprocal);
    };
    const double change =
        slice_step(0.0, 3.0 / std::sqrt(2.0 * rows + curvature), log_density, random);
    logs[v] += change;
    distances[v] += change;
    reciprocals[v] = portable_exp(-logs[v]);
  }
}

void redraw_law_of_scales(const RowTable& table, const Pairing& pairing, OwnScales& scales,
                          Random& random) {
  const int size = table.size;
  const double freedom = wishart_freedom(size);
  DenseMatrix products(table.series_count(), size);
  for (int j = 0; j < table.series_count(); ++j) {
    for (int v = 0; v < size; ++v) {
      products[j][v] = pairing.whitened(j, [&](int other) { return scales.logs[other][v]; });
    }
  }
  DenseMatrix scatter(size, size);
  set_cross_product(scatter, scales.logs, products);
  for (int v = 0; v < size; ++v) scatter[v][v] += scales.widths[0][v];
  draw_wishart(scales.precision, freedom + table.series_count(), scatter, random);
  for (int v = 0; v < size; ++v) {
    const double rate =
        0.5 * scales.precision[v][v] + 1.0 / (freedom * subject_priors::variance_of_log_scales);
    scales.widths[0][v] = standard_gamma(0.5 * freedom + 1.0, random) / rate;
  }
  set_product(products, scales.logs, scales.precision);
  scales.pairing = Pairing::redrawn(
      table.series, scales.pairing, size,
      [&](int j, int other) { return dot_of_rows(products[j], scales.logs[other], size); }, random);
}

}  // namespace

void redraw_own_scales(const RowTable& table, const MatrixStack& precisions,
                       const MatrixStack& scatters, RowUnknowns& unknowns, Random& random) {
  const Pairing pairing(table.series, unknowns.own_scales.pairing);
  DenseMatrix transform(table.size, table.size);
  DenseMatrix half = transform;
  DenseMatrix precision = transform;
  for (int j = 0; j < table.series_count(); ++j) {
    set_identity(transform);
    add_multiple(transform, 1.0, unknowns.own_networks.values[j]);
    set_product(half, precisions[table.series[j].group], transform);
    set_cross_product(precision, transform, half);
    redraw_series_scales(table, j, precision, scatters[j], pairing, unknowns.own_scales, random);
  }
  redraw_law_of_scales(table, pairing, unknowns.own_scales, random);
}

}  // namespace cerise
