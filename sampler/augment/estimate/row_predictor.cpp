#include "sampler/augment/estimate/row_predictor.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <utility>

#include "core/data/normal_scores.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

constexpr int stream_of_predictions = -3;
// Student's law with so many degrees of freedom is the normal one to five digits.
constexpr double freedom_of_normal_rows = 1e7;

double quadratic_form(ConstView matrix, const std::vector<double>& x) {
  double sum = 0.0;
  for (int u = 0; u < matrix.rows; ++u) {
    for (int v = 0; v < matrix.rows; ++v) sum += x[u] * matrix[u][v] * x[v];
  }
  return sum;
}

// The law of an innovation's gaps given its other cells.
class GapLaw {
 public:
  GapLaw(ConstView precision, const std::vector<int>& gaps)
      : precision_(precision),
        gaps_(gaps),
        factor_(static_cast<int>(gaps.size()), static_cast<int>(gaps.size())) {
    for (int a = 0; a < factor_.rows(); ++a) {
      for (int b = a; b < factor_.rows(); ++b) factor_[a][b] = precision[gaps[a]][gaps[b]];
    }
    factor_or_throw(factor_);
  }

  void fill_with_means(std::vector<double>& innovation) const {
    std::vector<double> pulls(gaps_.size());
    for (const int v : gaps_) innovation[v] = 0.0;
    for (std::size_t a = 0; a < gaps_.size(); ++a) {
      for (int v = 0; v < precision_.rows; ++v) pulls[a] -= precision_[gaps_[a]][v] * innovation[v];
    }
    solve_transposed_upper(factor_, pulls.data());
    solve_upper(factor_, pulls.data());
    for (std::size_t a = 0; a < gaps_.size(); ++a) innovation[gaps_[a]] = pulls[a];
  }

  double variance(std::size_t gap) const {
    std::vector<double> column(gaps_.size());
    column[gap] = 1.0;
    solve_transposed_upper(factor_, column.data());
    double sum = 0.0;
    for (const double value : column) sum += value * value;
    return sum;
  }

  void add_noise(std::vector<double>& innovation, double spread, Random& random) const {
    std::vector<double> noise(gaps_.size());
    for (double& value : noise) value = spread * standard_normal(random);
    solve_upper(factor_, noise.data());
    for (std::size_t a = 0; a < gaps_.size(); ++a) innovation[gaps_[a]] += noise[a];
  }

 private:
  ConstView precision_;
  const std::vector<int>& gaps_;
  DenseMatrix factor_;
};

double student_log_density(ConstView precision, double distance, double freedom) {
  const int size = precision.rows;
  DenseMatrix factor(size, size);
  set_copy(factor, precision);
  factor_or_throw(factor);
  const double shape = 0.5 * (freedom + size);
  return log_gamma(shape) - log_gamma(0.5 * freedom) - shape * std::log1p(distance / freedom) +
         0.5 * (log_determinant_from(factor.storage(), size) -
                size * std::log(std::numbers::pi * freedom));
}

}  // namespace

RowPredictor::RowPredictor(const RowReplay& replay, std::vector<NewRow> rows, std::uint64_t seed)
    : replay_(replay), table_(replay.table()), random_(seed, stream_of_predictions, 0) {
  entries_.reserve(rows.size());
  for (NewRow& row : rows) entries_.push_back(entry_of(std::move(row)));
}

RowPredictor::Entry RowPredictor::entry_of(NewRow row) const {
  const int j = row.series;
  const RowGroup& group = table_.groups[table_.series[j].group];
  const Sample& part = replay_.sample().parts()[table_.series[j].group];
  FittedRow fitted = row.covariates.empty() ? FittedRow{std::vector<double>(table_.size)}
                                            : fitted_row(part.adjustment, row.covariates);
  Entry entry{std::move(row)};
  for (std::size_t i = 0; i < group.subject_designs.size(); ++i) {
    fitted.coordinates[i] -= group.subject_designs[i][j - group.first_series];
  }
  entry.terms.resize(group.within.count());
  for (int k = 0; k < group.within.count(); ++k) {
    for (std::size_t i = 0; i < fitted.coordinates.size(); ++i) {
      entry.terms[k] += group.within.recipes[k][i] * fitted.coordinates[i];
    }
  }
  for (int v = 0; v < table_.size; ++v) {
    double value = entry.given.values[v];
    if (std::isnan(value)) {
      entry.gaps.push_back(v);
    } else if (!part.normal_scores.empty()) {
      const MappedScore mapped = score_of_value(part.normal_scores[v], value);
      value = mapped.score;
      entry.log_slope += std::log(mapped.slope);
    }
    entry.fitted.push_back(part.mean[v] + fitted.shift[v] + part.spread[v] * table_.offsets[j][v]);
    entry.cells.push_back((value - entry.fitted[v]) / part.spread[v]);
    entry.log_slope -= std::log(part.spread[v]);
  }
  entry.means = entry.squares = std::vector<double>(entry.gaps.size());
  return entry;
}

std::vector<double> RowPredictor::mean_of(int series, const std::vector<double>& terms) const {
  const RowUnknowns& unknowns = replay_.unknowns();
  std::vector<double> mean(unknowns.means[series], unknowns.means[series] + table_.size);
  const DenseMatrix& coefficients = unknowns.groups[table_.series[series].group].coefficients;
  for (int k = 0; k < coefficients.rows(); ++k) {
    add_multiple(mean.data(), terms[k], coefficients[k], table_.size);
  }
  return mean;
}

// The latest first, as far as they follow each other.
std::vector<RowPredictor::Deviation> RowPredictor::last_rows(int series) const {
  const Series& own = table_.series[series];
  const RowGroup& group = table_.groups[own.group];
  const std::vector<int>& follows = replay_.sample().parts()[own.group].kept->labels.follows;
  std::vector<Deviation> rows;
  for (int t = own.end - 1; std::ssize(rows) < table_.lags; --t) {
    std::vector<double> terms(group.within.count());
    for (int k = 0; k < group.within.count(); ++k)
      terms[k] = group.within.columns[k][t - group.begin];
    std::vector<double> row = mean_of(series, terms);
    for (int v = 0; v < table_.size; ++v)
      row[v] = replay_.unknowns().cells_in(table_)[t][v] - row[v];
    rows.push_back({row, row});
    if (t == own.begin || follows[t - group.begin] == 0) break;
  }
  return rows;
}

RowPredictor::Deviation RowPredictor::predict(Entry& entry, const std::vector<Deviation>& before) {
  const int size = table_.size;
  const int j = entry.given.series;
  const bool is_first = std::ssize(before) < table_.lags;
  const ConstView precision =
      is_first ? replay_.unknowns().groups[table_.series[j].group].first_precision.view()
               : replay_.laws().precisions[j];
  const double freedom = table_.student && !is_first ? std::exp(replay_.unknowns().log_freedom)
                                                     : freedom_of_normal_rows;
  const GapLaw law(precision, entry.gaps);
  const std::vector<double> mean = mean_of(j, entry.terms);
  // Returns what the earlier rows carry over, and the innovation with its gaps at their means.
  const auto split = [&](std::vector<double> Deviation::*path) {
    std::vector<double> carried(size);
    for (int a = 0; a < table_.predictors() && !is_first; ++a) {
      add_multiple(carried.data(), (before[a / size].*path)[a % size], replay_.laws().arrows[j][a],
                   size);
    }
    std::vector<double> innovation(size);
    for (int v = 0; v < size; ++v) innovation[v] = entry.cells[v] - mean[v] - carried[v];
    law.fill_with_means(innovation);
    return std::pair(carried, innovation);
  };
  auto [expected, expected_innovation] = split(&Deviation::expected);
  auto [drawn, innovation] = split(&Deviation::drawn);
  add_multiple(expected.data(), 1.0, expected_innovation.data(), size);
  add_multiple(drawn.data(), 1.0, innovation.data(), size);

  const double distance = quadratic_form(precision, innovation);
  const double shape = freedom + size - static_cast<double>(entry.gaps.size());
  for (std::size_t a = 0; a < entry.gaps.size(); ++a) {
    const int v = entry.gaps[a];
    const double value = mean[v] + expected[v];
    entry.means[a] += value;
    entry.squares[a] += value * value + (drawn[v] - expected[v]) * (drawn[v] - expected[v]) +
                        law.variance(a) * (freedom + distance) / shape;
  }
  if (entry.gaps.empty()) {
    const double log_density = student_log_density(precision, distance, freedom);
    entry.log_densities = std::max(entry.log_densities, log_density) +
                          std::log1p(std::exp(-std::abs(entry.log_densities - log_density)));
  }
  const double weight =
      2.0 * standard_gamma(std::max(1.0, 0.5 * shape), random_) / (freedom + distance);
  law.add_noise(drawn, 1.0 / std::sqrt(weight), random_);
  return {std::move(expected), std::move(drawn)};
}

void RowPredictor::record() {
  std::map<int, std::vector<Deviation>> latest;
  for (Entry& entry : entries_) {
    const auto [found, is_new] = latest.try_emplace(entry.given.series);
    std::vector<Deviation>& before = found->second;
    if (is_new) before = last_rows(entry.given.series);
    if (!entry.given.follows) before.clear();
    Deviation row = predict(entry, before);
    before.insert(before.begin(), std::move(row));
    if (std::ssize(before) > table_.lags) before.pop_back();
  }
  freedoms_ += table_.student ? std::exp(replay_.unknowns().log_freedom) : freedom_of_normal_rows;
  ++count_;
}

// The bounds are those of one law with the mixture's center and spread.
std::vector<RowPrediction> RowPredictor::finish(double level) const {
  std::vector<RowPrediction> predictions;
  predictions.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    const Sample& part = replay_.sample().parts()[table_.series[entry.given.series].group];
    const std::vector<double>& given = entry.given.values;
    RowPrediction& row = predictions.emplace_back(RowPrediction{
        given, given, given, entry.log_densities - std::log(count_) + entry.log_slope});
    if (entry.gaps.empty()) continue;
    row.log_density = std::numeric_limits<double>::quiet_NaN();
    const double freedom =
        freedoms_ / count_ + table_.size - static_cast<double>(entry.gaps.size());
    const double reach = quantile(boost::math::students_t(freedom), 0.5 + 0.5 * level);
    for (std::size_t a = 0; a < entry.gaps.size(); ++a) {
      const int v = entry.gaps[a];
      const double mean = entry.means[a] / count_;
      const double half = reach * std::sqrt(std::max(0.0, entry.squares[a] / count_ - mean * mean));
      const auto value_at = [&](double cell) {
        const double value = entry.fitted[v] + part.spread[v] * cell;
        return part.normal_scores.empty() ? value : value_of_score(part.normal_scores[v], value);
      };
      row.completed[v] = value_at(mean);
      row.lower[v] = value_at(mean - half);
      row.upper[v] = value_at(mean + half);
    }
  }
  return predictions;
}

}  // namespace cerise
