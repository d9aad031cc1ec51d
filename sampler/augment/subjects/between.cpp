#include "sampler/augment/subjects/between.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "cerise/error.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/rows/row_priors.hpp"

namespace cerise {
namespace {

constexpr int between_sweeps = 2;

Point point_without_ties(const DenseMatrix& precision) {
  const int size = precision.rows();
  std::vector<double> values(size);
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    values[u] = precision[u][u];
    for (int v = u + 1; v < size; ++v) {
      if (precision[u][v] == 0.0) continue;
      edges.push_back({u, v, static_cast<int>(edges.size())});
      values.push_back(precision[u][v]);
    }
  }
  return {{ColoredGraph::empty(size).vertex_classes(), std::move(edges)}, std::move(values)};
}

}  // namespace

void write_expected_mean(double* out, const RowTable& table, const RowUnknowns& unknowns, int j) {
  const int g = table.series[j].group;
  const RowGroup& group = table.groups[g];
  std::fill_n(out, table.size, 0.0);
  for (int k = 0; k < group.between.count(); ++k) {
    add_multiple(out, group.between.columns[k][j - group.first_series],
                 unknowns.groups[g].between_coefficients[k], table.size);
  }
}

Target between_target(const RowTable& table, int group) {
  const int size = table.size;
  std::vector<std::string> names(size);
  for (int v = 0; v < size; ++v) names[v] = std::to_string(v);
  const double* scale = table.priors.between_scales[group];
  const Sample no_rows{std::move(names), 0, false, {}, {}, Matrix(size, size)};
  return {Model(no_rows, {between_delta, Scale(std::vector(scale, scale + size))}),
          TargetSettings{Space::general, default_prior(Space::general), {}, {}}};
}

BetweenSteps::BetweenSteps(const RowTable& table, int group)
    : table_(table),
      group_(group),
      target_(between_target(table, group)),
      space_(target_, {}),
      state_(space_),
      columns_(table.size) {}

// The terms are orthogonal, so their effects are independent. Takes them off the means.
void BetweenSteps::redraw_effects(DenseMatrix& residuals, GroupUnknowns& own,
                                  Random& random) const {
  const int size = table_.size;
  const int subjects = residuals.rows();
  const MeanTerms& terms = table_.groups[group_].between;
  DenseMatrix sum(1, size);
  DenseMatrix effect = sum;
  for (int k = 0; k < terms.count(); ++k) {
    const ConstView term{terms.columns[k].data(), 1, subjects, 1};
    DenseMatrix precision = own.between_precision;
    multiply_by(precision, subjects);
    for (int v = 0; v < size; ++v) precision[v][v] += 1.0 / table_.priors.variances[v];
    set_cross_product(sum, term, residuals);
    set_product(effect, sum, own.between_precision);
    draw_normal(precision, effect[0], random);
    set_copy(own.between_coefficients.view().row(k), effect);
    subtract_product(residuals, term, effect);
  }
}

void BetweenSteps::redraw(RowUnknowns& unknowns, Random& random) {
  const int size = table_.size;
  const RowGroup& group = table_.groups[group_];
  GroupUnknowns& own = unknowns.groups[group_];
  DenseMatrix residuals(group.series_count(), size);
  set_copy(residuals, unknowns.means.view().part(group.first_series, group.series_count()));
  add_multiple(residuals, 1.0,
               table_.offsets.view().part(group.first_series, group.series_count()));
  redraw_effects(residuals, own, random);

  DenseMatrix products(size, size);
  set_cross_product(products, residuals, residuals);
  Matrix scale(size, size);
  for (int u = 0; u < size; ++u) {
    std::copy_n(products[u], size, &scale(u, 0));
    scale(u, u) += table_.priors.between_scales[group_][u];
  }
  const Statistics statistics(Wishart{between_delta + group.series_count(), Scale(scale)});
  if (!state_.load(point_without_ties(own.between_precision))) {
    throw NumericalError("the precision matrix between subjects is not positive definite");
  }
  MoveCounts counts;
  for (int sweep = 0; sweep < between_sweeps; ++sweep) {
    columns_.run(state_, statistics, random, counts, {});
  }
  for (int u = 0; u < size; ++u) {
    std::copy_n(state_.precision.entries[u], size, own.between_precision[u]);
  }
}

}  // namespace cerise
