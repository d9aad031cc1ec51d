#include "sampler/augment/rows/unknowns.hpp"

#include <algorithm>
#include <cmath>

#include "core/bytes/packing.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/rows/row_priors.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"

namespace cerise {
namespace {

constexpr double first_log_freedom = 2.0;

template <class Unknowns, class Visit>
void for_each_unknown(Unknowns& all, const RowTable& table, Visit visit) {
  const auto visit_matrix = [&](auto matrix) {
    for (int i = 0; i < matrix.rows; ++i) std::for_each_n(matrix[i], matrix.columns, visit);
  };
  visit(all.age);
  for (const RowWithGaps& row : table.gaps) {
    for (const int v : row.variables) visit(all.cells[row.row][v]);
  }
  for (const RowGroup& group : table.groups) {
    for (std::size_t k = 0; k < table.ordinal.size(); ++k) {
      for (const int i : group.levels[k].rows) visit(all.cells[group.begin + i][table.ordinal[k]]);
    }
  }
  visit_matrix(all.means.view());
  for (auto& group : all.groups) {
    for (auto* matrix : {&group.coefficients, &group.arrows, &group.first_precision,
                         &group.between_coefficients, &group.between_precision}) {
      visit_matrix(matrix->view());
    }
  }
  visit(all.log_freedom);
  std::ranges::for_each(all.weights, visit);
  for (auto* departures : {&all.own_arrows, &all.own_networks}) {
    visit_matrix(departures->values.all());
    visit_matrix(departures->log_spreads.view());
    std::ranges::for_each(departures->log_stretches, visit);
    for (auto* value : {&departures->level, &departures->concentration, &departures->pairing}) {
      visit(*value);
    }
  }
  auto& scales = all.own_scales;
  for (auto* matrix : {&scales.logs, &scales.precision, &scales.widths}) {
    visit_matrix(matrix->view());
  }
  visit(scales.pairing);
}

GroupUnknowns first_group_unknowns(const RowTable& table, int g) {
  const int size = table.size;
  const RowGroup& group = table.groups[g];
  GroupUnknowns first;
  first.coefficients = DenseMatrix(group.within.count(), size);
  first.arrows = DenseMatrix(table.predictors(), size);
  if (table.lags > 0) first.first_precision = ridge_inverse(table.priors.first_rows, table.rows());
  if (!table.has_subjects) return first;
  first.between_coefficients = DenseMatrix(group.between.count(), size);
  first.between_precision = DenseMatrix(size, size);
  for (int v = 0; v < size; ++v) {
    first.between_precision[v][v] = 1.0 / table.priors.between_scales[g][v];
  }
  return first;
}

}  // namespace

Departures::Departures(int series, int rows, int columns, int directions)
    : values(series, rows, columns),
      log_spreads(rows, columns),
      log_stretches(directions, subject_priors::log_stretch_mean),
      level(subject_priors::level_mean),
      concentration(subject_priors::concentration_shape / subject_priors::concentration_rate) {
  for (int a = 0; a < rows; ++a) std::fill_n(log_spreads[a], columns, level);
}

RowUnknowns::RowUnknowns(const RowTable& table)
    : means(table.observed_means), log_freedom(first_log_freedom) {
  const int size = table.size;
  if (table.has_latent_cells()) cells = table.cells;
  add_multiple(means, -1.0, table.offsets);
  for (int g = 0; g < table.group_count(); ++g) groups.push_back(first_group_unknowns(table, g));
  if (table.student) weights.assign(table.rows(), 1.0);
  if (!table.has_subjects) return;
  own_arrows = Departures(table.series_count(), table.predictors(), size);
  own_networks =
      Departures(table.series_count(), size, size, table.priors.factor_directions.columns());
  own_scales = {DenseMatrix(table.series_count(), size), DenseMatrix(size, size),
                DenseMatrix(1, size)};
  for (int v = 0; v < size; ++v) {
    own_scales.precision[v][v] = 1.0 / subject_priors::variance_of_log_scales;
    own_scales.widths[0][v] = subject_priors::variance_of_log_scales * wishart_freedom(size);
  }
}

std::vector<double> RowUnknowns::packed(const RowTable& table) const {
  std::vector<double> values;
  for_each_unknown(*this, table, [&](double value) { values.push_back(value); });
  return values;
}

void RowUnknowns::load(const RowTable& table, const std::vector<double>& values) {
  std::size_t next = 0;
  for_each_unknown(*this, table, [&](double& value) {
    Unpacker::require(next < values.size() && std::isfinite(values[next]));
    value = values[next++];
  });
  Unpacker::require(next == values.size());
}

}  // namespace cerise
