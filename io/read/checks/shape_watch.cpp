#include "io/read/checks/shape_watch.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Fewer rows show no shape.
constexpr std::int64_t kLeastRowsForShape = 30;
// Up to the seven points of the usual rating scales.
constexpr int kFewValues = 7;
// In an elliptical law, this excess kurtosis doubles the variance of a correlation.
constexpr double kHeavyKurtosis = 3;
// In standard errors. Kurtosis is itself so skewed that a normal column passes this once in 20,000.
constexpr double kKurtosisErrors = 8;
// Among hundreds of columns, a few with an outlier are to be expected.
constexpr double kLeastHeavyShare = 0.05;
// Rows this far apart count as unrelated. Against them, and not against the whole variance, a table
// that is merely sorted by a score or a group shows no autocorrelation.
constexpr std::int64_t kDistantLag = 8;
// From here on, correlations have under three quarters of the rows' worth of information.
constexpr double kStrongAutocorrelation = 0.4;
constexpr double kAutocorrelationErrors = 3;

std::string columns_in_words(const std::vector<std::string>& names) {
  return counted(names.size(), "column") + " (" + cited_list(names) + ")";
}

}  // namespace

ShapeWatch::ShapeWatch(std::size_t columns) : sums_(columns), recent_(columns * kDistantLag) {}

void ShapeWatch::add(const std::vector<double>& row) {
  for (std::size_t j = 0; j < sums_.size(); ++j) {
    Sums& sums = sums_[j];
    if (std::isnan(row[j])) continue;
    const double last = recent_[(sums.count + kDistantLag - 1) % kDistantLag * sums_.size() + j];
    double& distant = recent_[sums.count % kDistantLag * sums_.size() + j];
    if (sums.count == 0) sums.origin = row[j];
    const double x = row[j] - sums.origin;
    sums.first += x;
    sums.second += x * x;
    sums.third += x * x * x;
    sums.fourth += x * x * x * x;
    if (sums.count++ >= kDistantLag) {
      sums.near += (x - last) * (x - last);
      sums.far += (x - distant) * (x - distant);
    }
    distant = x;
  }
  ++rows_;
}

double ShapeWatch::excess_kurtosis(std::size_t column) const {
  const Sums& sums = sums_[column];
  const auto n = static_cast<double>(sums.count);
  const double mean = sums.first / n;
  const double variance = sums.second / n - mean * mean;
  const double fourth = (sums.fourth - 4 * mean * sums.third + 6 * mean * mean * sums.second) / n -
                        3 * mean * mean * mean * mean;
  return fourth / variance / variance - 3;
}

double ShapeWatch::autocorrelation(std::size_t column) const {
  return sums_[column].far > 0 ? 1 - sums_[column].near / sums_[column].far : 0.0;
}

void ShapeWatch::warn(const std::vector<std::size_t>& kept, const std::vector<std::string>& names,
                      const std::vector<int>& distinct, bool scored,
                      std::vector<std::string>& warnings) const {
  if (rows_ < kLeastRowsForShape) return;
  const auto n = static_cast<double>(rows_);
  const double heavy_from = std::max(kHeavyKurtosis, kKurtosisErrors * std::sqrt(24 / n));
  std::vector<std::string> few;
  std::vector<std::string> heavy;
  std::vector<double> correlations;
  for (const std::size_t j : kept) {
    correlations.push_back(autocorrelation(j));
    if (sums_[j].excused) continue;
    if (distinct[j] <= kFewValues) {
      few.push_back(names[j]);
    } else if (excess_kurtosis(j) > heavy_from) {
      heavy.push_back(names[j]);
    }
  }
  if (!few.empty()) {
    warnings.push_back("at most " + std::to_string(kFewValues) + " different values in " +
                       columns_in_words(few) + ": a normal model fits them only roughly, so " +
                       "edges may look surer than they are. Give ratings to --ordinal, with " +
                       "--space general, and any that are groups to --adjust-for or --by");
  }
  if (static_cast<double>(heavy.size()) >= kLeastHeavyShare * static_cast<double>(kept.size())) {
    warnings.push_back("heavy tails in " + columns_in_words(heavy) + ": a few rows weigh much, " +
                       "so edges may look surer than they are. Look for outliers" +
                       (scored ? "" : ", or give --normal-scores"));
  }
  std::sort(correlations.begin(), correlations.end());
  const double median = correlations[(correlations.size() - 1) / 2];
  if (median > std::max(kStrongAutocorrelation, kAutocorrelationErrors * std::sqrt(2 / n))) {
    // Bartlett's formula, for two autoregressions of the first order.
    const double worth = n * (1 - median * median) / (1 + median * median);
    warnings.push_back("the rows are strongly autocorrelated (" + fixed_text(median, 2) +
                       " in the median column) and worth about " + fixed_text(std::ceil(worth), 0) +
                       " independent ones, so edges look surer than they are. Thin the rows, or " +
                       "analyse their differences or the residuals of a time series model");
  }
}

}  // namespace cerise
