#include "io/read/checks/robust_fit.hpp"

#include <algorithm>
#include <boost/math/distributions/fisher_f.hpp>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "io/read/sample/scatter.hpp"

namespace cerise {
namespace {

constexpr int kConcentrationSteps = 3;
constexpr int kMostAdmissions = 12;
// Few real tables are normal far out in their tails, so an outlier lies well beyond the rest.
constexpr double kMarginOfOutliers = 2;
// Keeps the factor defined where a column is a sum of others.
constexpr double kRidgeOfFit = 1e-7;

double value_at_share(std::vector<double> values, double share) {
  const auto place =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

// About the median, in units that three quarters of the values stay within. Returns both.
std::pair<double, double> add_squared_scores(std::vector<double> values,
                                             std::vector<double>& sums) {
  const double median = value_at_share(values, 0.5);
  for (double& value : values) value = std::abs(value - median);
  const double unit = value_at_share(values, 0.75);
  for (std::size_t i = 0; i < values.size() && unit > 0; ++i)
    sums[i] += values[i] / unit * values[i] / unit;
  return {median, unit};
}

PaddedMatrix factor_with_ridge(const Matrix& covariance) {
  const int size = covariance.rows();
  PaddedMatrix factor(padded(size), size);
  for (int u = 0; u < size; ++u) {
    for (int v = u; v < size; ++v) factor[u][v] = covariance(u, v);
    factor[u][u] += kRidgeOfFit * (1 + factor[u][u]);
  }
  factor_upper(factor, size);
  return factor;
}

PaddedMatrix inverse_with_ridge(const Matrix& covariance) {
  PaddedMatrix matrix = factor_with_ridge(covariance);
  PaddedMatrix work(padded(covariance.rows()), covariance.rows());
  invert_from(matrix, covariance.rows(), matrix, work);
  return matrix;
}

}  // namespace

RobustFit::RobustFit(const RowList& rows, std::vector<std::size_t> columns, double chance)
    : columns_(std::move(columns)), chance_(chance) {
  std::vector<double> far(rows.size());
  std::vector<double> values(rows.size());
  for (const std::size_t column : columns_) {
    for (std::size_t i = 0; i < rows.size(); ++i) values[i] = (*rows[i])[column];
    const auto [median, unit] = add_squared_scores(values, far);
    center_.push_back(median);
    unit_.push_back(unit);
  }
  // A slip may show in no column, but it does in one's residual given the others.
  fit_to(rows, far, std::numeric_limits<double>::infinity());
  const PaddedMatrix precision = inverse_with_ridge(covariance_);
  PaddedMatrix scores(static_cast<int>(rows.size()), size());
  for (int i = 0; i < std::ssize(rows); ++i) standardize(*rows[i], scores[i]);
  for (int v = 0; v < size(); ++v) {
    for (int i = 0; i < std::ssize(rows); ++i)
      values[i] = lanes().dot(scores[i], precision[v], padded(size()));
    add_squared_scores(values, far);
  }
  for (int step = 0; step < kConcentrationSteps; ++step) {
    fit_to(rows, far, value_at_share(far, 0.75));
    far = distances(rows);
  }
  for (int step = 0; step < kMostAdmissions; ++step) {
    if (std::ranges::count_if(far, [&](double d) { return d <= far_from_; }) <= admitted_) break;
    fit_to(rows, far, far_from_);
    far = distances(rows);
  }
}

void RobustFit::standardize(const std::vector<double>& row, double* values) const {
  for (int v = 0; v < size(); ++v) values[v] = (row[columns_[v]] - center_[v]) / unit_[v];
}

void RobustFit::fit_to(const RowList& rows, const std::vector<double>& distances, double most) {
  ScatterStream scatter(columns_.size());
  std::vector<double> values(columns_.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (distances[i] > most) continue;
    standardize(*rows[i], values.data());
    scatter.add(values);
  }
  scatter.finish();
  admitted_ = scatter.rows();
  const auto count = static_cast<double>(admitted_);
  std::vector<std::size_t> all(columns_.size());
  std::iota(all.begin(), all.end(), 0);
  covariance_ = scatter.scatter(all);
  for (int u = 0; u < size(); ++u) {
    center_[u] += unit_[u] * scatter.mean(u);
    for (int v = 0; v < size(); ++v) covariance_(u, v) /= count - 1;
  }
  factor_ = factor_with_ridge(covariance_);
  // Hotelling's law of a new row.
  const boost::math::fisher_f law(size(), count - size());
  far_from_ = quantile(complement(law, chance_)) * size() * (count - 1 / count) / (count - size());
}

std::vector<double> RobustFit::distances(const RowList& rows) const {
  constexpr int batch = 64;
  PaddedMatrix vectors(batch, size());
  std::vector<double> result;
  result.reserve(rows.size());
  for (std::size_t first = 0; first < rows.size(); first += batch) {
    const int count = static_cast<int>(std::min<std::size_t>(batch, rows.size() - first));
    for (int i = 0; i < count; ++i) standardize(*rows[first + i], vectors[i]);
    solve_forward(factor_, size(), vectors[0], vectors.stride(), count);
    for (int i = 0; i < count; ++i) {
      result.push_back(std::transform_reduce(vectors[i], vectors[i] + size(), vectors[i], 0.0));
    }
  }
  return result;
}

std::vector<double> RobustFit::farness(const RowList& rows) const {
  std::vector<double> result = distances(rows);
  for (double& distance : result) distance /= kMarginOfOutliers * far_from_;
  return result;
}

RobustFit::Shift RobustFit::largest_shift(const RowList& far, double rows) const {
  Matrix all = covariance_;
  const double others = rows - static_cast<double>(far.size());
  std::vector<double> values(columns_.size());
  std::vector<double> sum(columns_.size());
  for (const std::vector<double>* row : far) {
    standardize(*row, values.data());
    for (int u = 0; u < size(); ++u) {
      sum[u] += values[u];
      for (int v = u; v < size(); ++v) all(u, v) += values[u] * values[v] / others;
    }
  }
  for (int u = 0; u < size(); ++u) {
    for (int v = u; v < size(); ++v) all(u, v) -= sum[u] * sum[v] / rows / others;
  }
  const PaddedMatrix before = inverse_with_ridge(all);
  const PaddedMatrix after = inverse_with_ridge(covariance_);
  const auto partial = [](const PaddedMatrix& k, int u, int v) {
    return -k[u][v] / std::sqrt(k[u][u] * k[v][v]);
  };
  Shift largest;
  for (int u = 0; u < size(); ++u) {
    for (int v = u + 1; v < size(); ++v) {
      const double with = partial(before, u, v);
      const double without = partial(after, u, v);
      const double errors = std::abs(with - without) * std::sqrt(rows - size());
      if (errors > largest.errors) largest = {columns_[u], columns_[v], with, without, errors};
    }
  }
  return largest;
}

}  // namespace cerise
