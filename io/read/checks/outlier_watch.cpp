#include "io/read/checks/outlier_watch.hpp"

#include <algorithm>
#include <numeric>

namespace cerise {
namespace {

constexpr std::size_t kMostWatchedColumns = 300;
constexpr std::size_t kMostColumnsOfFit = 50;
constexpr std::size_t kRowsForEachColumn = 5;
constexpr std::size_t kLeastRowsOfFit = 30;
constexpr std::size_t kMostSampledRows = 2000;
constexpr std::size_t kMostHeldOutliers = 500;
constexpr std::size_t kRowsBetweenThinnings = 500;
// That a table of normal rows has one that a fit does not admit.
constexpr double kChanceOfFalseOutlier = 1e-3;
// Ratings, and columns that mostly have one value, are no measure of distance.
constexpr std::size_t kLeastValuesOfMeasure = 8;

bool measures_distance(const RowList& rows, std::size_t column) {
  std::vector<double> distinct;
  double leader = 0;
  std::ptrdiff_t lead = 0;  // as in the majority vote of Boyer and Moore
  for (const std::vector<double>* row : rows) {
    const double value = (*row)[column];
    if (distinct.size() < kLeastValuesOfMeasure && std::ranges::count(distinct, value) == 0) {
      distinct.push_back(value);
    }
    if (lead == 0) leader = value;
    lead += value == leader ? 1 : -1;
  }
  const auto is_leader = [&](const std::vector<double>* row) { return (*row)[column] == leader; };
  return distinct.size() == kLeastValuesOfMeasure &&
         2 * std::ranges::count_if(rows, is_leader) <= std::ssize(rows);
}

}  // namespace

OutlierWatch::OutlierWatch(std::size_t columns)
    : columns_(std::min(columns, kMostWatchedColumns)) {}

void OutlierWatch::add(const std::vector<double>& values, std::uint64_t number) {
  // Multiples of the golden ratio fall evenly, whatever the period of the rows.
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(columns_);
  rows_.push_back({{values.begin(), end}, number, ++seen_ * golden});
  if (seen_ > kMostSampledRows && seen_ % kRowsBetweenThinnings == 0) thin();
}

RowList OutlierWatch::sample() const {
  RowList rows;
  for (const Row& row : rows_) {
    if (row.lot <= bound_) rows.push_back(&row.values);
  }
  return rows;
}

void OutlierWatch::fit(const std::vector<std::size_t>& columns) {
  fits_.clear();
  judged_ = 0;
  const RowList rows = sample();
  if (rows.size() < kLeastRowsOfFit) return;
  std::vector<std::size_t> measures;
  for (const std::size_t column : columns) {
    if (column < columns_ && measures_distance(rows, column)) measures.push_back(column);
  }
  if (measures.size() < 2) return;
  const std::size_t most = std::min(kMostColumnsOfFit, rows.size() / kRowsForEachColumn);
  const std::size_t sets = (measures.size() + most - 1) / most;
  const auto edge = [&](std::size_t set) {
    return measures.begin() + static_cast<std::ptrdiff_t>(set * measures.size() / sets);
  };
  for (std::size_t set = 0; set < sets; ++set) {
    fits_.emplace_back(rows, std::vector(edge(set), edge(set + 1)),
                       kChanceOfFalseOutlier / static_cast<double>(sets * seen_));
  }
}

void OutlierWatch::thin() {
  if (sample().size() > kMostSampledRows) {
    std::vector<std::size_t> all(columns_);
    std::iota(all.begin(), all.end(), 0);
    fit(all);
    bound_ /= 2;
  }
  RowList fresh;
  for (std::size_t i = judged_; i < rows_.size(); ++i) {
    fresh.push_back(&rows_[i].values);
    rows_[i].farness = 0;
  }
  for (const RobustFit& fit : fits_) {
    std::size_t i = judged_;
    for (const double farness : fit.farness(fresh)) {
      rows_[i].farness = std::max(rows_[i].farness, farness);
      ++i;
    }
  }
  std::erase_if(rows_, [this](const Row& row) { return row.lot > bound_ && row.farness <= 1; });
  const auto others = std::partition(rows_.begin(), rows_.end(),
                                     [this](const Row& row) { return row.lot <= bound_; });
  if (rows_.end() - others > kMostHeldOutliers) {
    const auto end = others + kMostHeldOutliers;
    std::nth_element(others, end, rows_.end(),
                     [](const Row& a, const Row& b) { return a.farness > b.farness; });
    rows_.erase(end, rows_.end());
    holds_all_far_ = false;
  }
  judged_ = rows_.size();
}

void OutlierWatch::finish(const std::vector<std::size_t>& kept, Outliers& found) {
  fit(kept);
  RowList all;
  for (Row& row : rows_) {
    all.push_back(&row.values);
    row.farness = 0;
  }
  for (const RobustFit& fit : fits_) {
    const std::vector<double> farness = fit.farness(all);
    RowList far;
    for (std::size_t i = 0; i < all.size(); ++i) {
      rows_[i].farness = std::max(rows_[i].farness, farness[i]);
      if (farness[i] > 1) far.push_back(all[i]);
    }
    if (far.empty()) continue;
    const RobustFit::Shift shift = fit.largest_shift(far, static_cast<double>(seen_));
    if (shift.errors > found.shift.errors) found.shift = shift;
  }
  for (const Row& row : rows_) {
    if (row.farness > 1) found.rows.emplace_back(row.farness, row.number);
  }
  found.all = found.all && holds_all_far_;
  *this = OutlierWatch(columns_);
}

}  // namespace cerise
