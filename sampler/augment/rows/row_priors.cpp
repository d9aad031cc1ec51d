#include "sampler/augment/rows/row_priors.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/rows/moments.hpp"
#include "sampler/augment/subjects/factor_directions.hpp"

namespace cerise {
namespace {

constexpr double width_of_an_arrow = 0.5;  // between standardized variables
constexpr double jitter_share = 1e-3;      // of a variable's variance given all else
// Subjects' means may have been made equal. So D holds this share of their sampling variance.
constexpr double share_of_sampling_variance = 0.1;
// Less of a variance than this is rounding.
constexpr double least_share_within = 1e-20;

// The covariance matrices within series: of all rows, and of the others with their earlier rows.
struct PooledCovariances {
  DenseMatrix all;
  DenseMatrix with_lags;
  double modelled = 0.0;
};

PooledCovariances pooled_covariances(const RowTable& table) {
  const int size = table.size;
  const int width = size + table.predictors();
  DenseMatrix within = table.cells;
  PooledCovariances pooled{DenseMatrix(size, size), DenseMatrix(width, width)};
  DenseMatrix sums(width + 1, width + 1);
  std::vector<double> weights(table.rows());
  for (int j = 0; j < table.series_count(); ++j) {
    for (int t = table.series[j].begin; t < table.series[j].end; ++t) {
      for (const int v : table.ordinal) within[t][v] -= table.observed_means[j][v];
      weights[t] = table.is_first[t] != 0 ? 0.0 : 1.0;
      pooled.modelled += weights[t];
    }
  }
  MomentSums(size, table.lags).sum(sums, within, 0, table.rows(), weights);
  set_cross_product(pooled.all, within, within);
  multiply_by(pooled.all, 1.0 / table.rows());
  for (int a = 0; a < width; ++a) {
    for (int b = 0; b < width; ++b) pooled.with_lags[a][b] = sums[a][b] / pooled.modelled;
    // A variable may vary in the first rows alone.
    pooled.with_lags[a][a] =
        std::max(pooled.with_lags[a][a], pooled.all[a % size][a % size] / table.rows());
  }
  return pooled;
}

std::vector<double> total_variances(const RowTable& table, const DenseMatrix& within) {
  std::vector<double> variances(table.size);
  for (int v = 0; v < table.size; ++v) {
    variances[v] = within[v][v];
    for (int j = 0; j < table.series_count(); ++j) {
      const double share = (table.series[j].end - table.series[j].begin) / (1.0 * table.rows());
      variances[v] += share * table.observed_means[j][v] * table.observed_means[j][v];
    }
  }
  return variances;
}

void write_between_scale(double* scale, const RowTable& table, const RowGroup& group,
                         const DenseMatrix& within) {
  const int subjects = group.series_count();
  DenseMatrix means(subjects, table.size);
  set_copy(means, table.observed_means.view().part(group.first_series, subjects));
  for (const std::vector<double>& term : group.between.columns) {
    std::vector<double> fit(table.size);
    for (int s = 0; s < subjects; ++s) add_multiple(fit.data(), term[s], means[s], table.size);
    for (int s = 0; s < subjects; ++s) {
      add_multiple(means[s], -term[s] / subjects, fit.data(), table.size);
    }
  }
  const double freedom = std::max(1, subjects - group.between.count());
  DenseMatrix covariance(table.size, table.size);
  set_cross_product(covariance, means, means);
  multiply_by(covariance, 1.0 / freedom);
  const double rows = (group.end - group.begin) / (1.0 * subjects);
  for (int v = 0; v < table.size; ++v) {
    covariance[v][v] += share_of_sampling_variance * within[v][v] / rows;
  }
  const DenseMatrix precision = ridge_inverse(covariance, freedom);
  for (int v = 0; v < table.size; ++v) scale[v] = between_delta / precision[v][v];
}

// A departure of one unit is about one standard error in one row.
void add_subject_priors(RowPriors& priors, const RowTable& table, const PooledCovariances& pooled,
                        int factors) {
  const int size = table.size;
  const DenseMatrix joint = ridge_inverse(pooled.with_lags, pooled.modelled);
  DenseMatrix precision(size, size);
  for (int u = 0; u < size; ++u) std::copy_n(joint[u], size, precision[u]);
  const DenseMatrix covariance = ridge_inverse(precision, pooled.modelled);
  priors.network_units = DenseMatrix(size, size);
  priors.arrow_units = DenseMatrix(table.predictors(), size);
  for (int v = 0; v < size; ++v) {
    const double left = 1.0 / precision[v][v];
    if (!std::ranges::binary_search(table.ordinal, v)) priors.jitter[v] = jitter_share * left;
    for (int u = 0; u < size; ++u) {
      priors.network_units[v][u] = u == v ? 0.0 : std::sqrt(left / covariance[u][u]);
    }
    for (int a = 0; a < table.predictors(); ++a) {
      priors.arrow_units[a][v] = std::sqrt(left / pooled.all[a % size][a % size]);
    }
  }
  priors.factor_directions = factor_directions(precision, priors.network_units, factors);
  priors.between_scales = DenseMatrix(table.group_count(), size);
  for (int g = 0; g < table.group_count(); ++g) {
    write_between_scale(priors.between_scales[g], table, table.groups[g], pooled.all);
  }
}

}  // namespace

RowPriors row_priors(const RowTable& table, const Sample& sample) {
  const int size = table.size;
  const PooledCovariances pooled = pooled_covariances(table);
  RowPriors priors;
  priors.variances = total_variances(table, pooled.all);
  for (int v = 0; v < size; ++v) {
    if (pooled.all[v][v] > least_share_within * priors.variances[v]) continue;
    throw InputError("'" + sample.variables[v] + "' does not vary within any " +
                     (table.has_subjects ? "subject" : "group") +
                     "; leave it out, or make it a covariate");
  }
  priors.deviations.resize(size);
  for (int v = 0; v < size; ++v) priors.deviations[v] = std::sqrt(pooled.all[v][v]);
  priors.jitter.resize(size);
  priors.arrow_widths = DenseMatrix(table.predictors(), size);
  for (int a = 0; a < table.predictors(); ++a) {
    for (int v = 0; v < size; ++v) {
      priors.arrow_widths[a][v] =
          width_of_an_arrow * priors.deviations[v] / priors.deviations[a % size];
    }
  }
  if (table.lags > 0) {
    const double exact = 1e9;  // rows, so that the way back adds no ridge
    priors.first_rows = ridge_inverse(ridge_inverse(pooled.all, table.rows()), exact);
  }
  if (table.has_subjects) add_subject_priors(priors, table, pooled, sample.design.factors);
  return priors;
}

}  // namespace cerise
