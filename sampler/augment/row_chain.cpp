#include "sampler/augment/row_chain.hpp"

#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "sampler/augment/lags/arrows.hpp"
#include "sampler/augment/steps/cell_steps.hpp"
#include "sampler/augment/steps/means.hpp"
#include "sampler/augment/steps/scaling_steps.hpp"
#include "sampler/augment/steps/tails.hpp"
#include "sampler/augment/subjects/own_networks.hpp"

namespace cerise {

RowChain::RowChain(const RowTable& table)
    : table_(table), unknowns_(table), moments_(table), laws_(table) {
  if (table.needs_each_row()) innovations_.emplace(table);
  for (int g = 0; g < table.group_count() && table.has_subjects; ++g)
    between_.emplace_back(table, g);
  follow_unknowns();
}

void RowChain::set_unknowns(RowUnknowns unknowns) {
  unknowns_ = std::move(unknowns);
  follow_unknowns();
}

void RowChain::follow_unknowns() {
  moments_.sum_rows(unknowns_);
  moments_.center(unknowns_);
  laws_.follow_arrows(unknowns_);
  laws_.follow_moments(moments_);
}

bool RowChain::step(const MatrixStack& precisions, Scalings* scalings, Random& random) {
  try {
    if (scalings != nullptr) {
      if (table_.has_subjects) redraw_common_scales(table_, *scalings, unknowns_, random);
      redraw_latent_units(table_, *scalings, unknowns_, random);
    }
    laws_.follow_precisions(unknowns_, precisions);
    step_on_rows(scalings, random);
    step_on_moments(precisions, random);
  } catch (const NumericalError&) {
    follow_unknowns();
    return false;
  }
  if (unknowns_.age < steps_without_departures) ++unknowns_.age;
  return true;
}

void RowChain::step_on_rows(Scalings* scalings, Random& random) {
  if (!innovations_) return;
  Innovations& innovations = *innovations_;
  innovations.follow(unknowns_, laws_);
  redraw_coefficients(table_, laws_, innovations, unknowns_, random);
  redraw_gaps(table_, laws_, innovations, unknowns_, random);
  redraw_ranks(table_, laws_, innovations, unknowns_, random);
  // Before the first arrows, a row that follows from those before it would pass for an outlier.
  if (table_.student && (unknowns_.age > 0 || table_.lags == 0)) {
    redraw_tails(table_, innovations.all(), scalings, laws_, unknowns_, random);
  }
  moments_.sum_rows(unknowns_);
}

void RowChain::step_on_moments(const MatrixStack& precisions, Random& random) {
  const bool departs = table_.has_subjects && unknowns_.age >= steps_without_departures;
  if (table_.lags > 0) {
    moments_.center(unknowns_);
    redraw_arrows(table_, moments_, laws_, unknowns_, random);
    if (departs) redraw_own_arrows(table_, moments_, laws_, unknowns_, random);
    redraw_first_rows(table_, moments_, unknowns_, random);
  }
  for (BetweenSteps& between : between_) between.redraw(unknowns_, random);
  redraw_means(table_, moments_, laws_, unknowns_, random);
  moments_.center(unknowns_);
  laws_.follow_moments(moments_);
  if (table_.has_subjects) redraw_own_scales(table_, precisions, laws_.scatters, unknowns_, random);
  if (departs) redraw_own_networks(table_, precisions, laws_.scatters, unknowns_, random);
}

Matrix RowChain::scatter(int group) const {
  const int size = table_.size;
  DenseMatrix sum(size, size);
  DenseMatrix transform = sum;
  DenseMatrix transposed = sum;
  DenseMatrix half = sum;
  if (!table_.has_subjects) add_multiple(sum, -1.0, laws_.scatters[group]);
  const RowGroup& own = table_.groups[group];
  for (int j = own.first_series; j < own.end_series && table_.has_subjects; ++j) {
    write_transform(transform, table_, unknowns_, j);
    set_transpose(transposed, transform);
    set_product(half, laws_.scatters[j], transposed);
    subtract_product(sum, transform, half);
  }
  Matrix scatter(size, size);
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v <= u; ++v) scatter(u, v) = scatter(v, u) = -sum[u][v];
  }
  return scatter;
}

// Latent values count as if their variance were 1.
double RowChain::log_jacobian() const {
  DenseMatrix transform(table_.size, table_.size);
  std::vector<double> squares(table_.ordinal.size());
  double worth = 0.0;
  double sum = 0.0;
  for (int j = 0; j < table_.series_count(); ++j) {
    const Series& series = table_.series[j];
    worth += series.worth;
    for (std::size_t k = 0; k < squares.size(); ++k) {
      squares[k] += laws_.scatters[j][table_.ordinal[k]][table_.ordinal[k]];
    }
    if (!table_.has_subjects) continue;
    write_transform(transform, table_, unknowns_, j);
    sum += series.worth * log_absolute_determinant(transform);
  }
  for (const double square : squares) sum += 0.5 * worth * std::log(square / worth);
  if (table_.student) {
    sum += 0.5 * table_.size *
           weighted_sum_of_logs(table_, [&](int t) { return unknowns_.weights[t]; });
  }
  return sum;
}

}  // namespace cerise
