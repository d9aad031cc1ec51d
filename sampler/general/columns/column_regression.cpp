#include "sampler/general/columns/column_regression.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/spare_threads.hpp"

namespace cerise {
namespace {

// Rows that wait make each step longer, and folding them in passes over the whole matrix. So more
// of them wait once the matrix outgrows the fast caches.
int most_pending_rows(int size) { return size <= 64 ? 4 : size <= 300 ? 8 : size <= 800 ? 16 : 48; }

// A new factor costs the cube of its core, and a part in proportion to the size. This balances that
// against the rows that wait for it.
int most_pending_rows(int size, int core) {
  return 2 * static_cast<int>(std::sqrt(800 + 0.025 * core * core * core / size));
}

constexpr int rows_of_a_panel = 8;
constexpr int window_width = 64;

}  // namespace

ColumnRegression::ColumnRegression(int size)
    : size_(size),
      width_(padded(size)),
      diagonal_(width_),
      rows_(0, 2 * width_ + most_returns),
      weighted_(0, size),
      place_(size),
      residuals_(2 * width_ + most_returns),
      variances_(residuals_.size()),
      image_(residuals_.size()) {}

// No row is in use.
void ColumnRegression::let_wait(int rows) {
  most_pending_ = rows;
  const int most_in_use = rows + 2 * (size_ + most_returns) + 2;
  if (most_in_use <= std::ssize(weights_)) return;
  weights_.resize(most_in_use);
  coefficients_.resize(most_in_use);
  rows_.ensure_rows(rows + 2);
  factors_.reset(rows + 2, most_in_use);
  weighted_.ensure_rows(rows);
}

void ColumnRegression::attach(PaddedMatrix& covariance) {
  covariance_ = &covariance;
  let_wait(most_pending_rows(size_));
  factor_ = nullptr;
  for (int v = 0; v < size_; ++v) diagonal_[v] = covariance[v][v];
  rows_in_use_ = pending_ = 0;
}

void ColumnRegression::detach() {
  if (factor_ != nullptr) factor_->write_all(*covariance_);
  for (int t = 0; t < pending_; ++t) lanes().scale(weighted_[t], rows_[t], weights_[t], width_);
  if (pending_ > 0) {
    subtract_shared({(*covariance_)[0], covariance_->stride(), size_, width_, weighted_[0], 1,
                     weighted_.stride(), rows_[0], rows_.stride(), pending_});
  }
  attach(*covariance_);
}

void ColumnRegression::follow(const SparseInverse& factor) {
  factor_ = &factor;
  is_written_.assign(size_, 0);
  rows_in_use_ = pending_ = 0;
  let_wait(most_pending_rows(size_, factor.core_size()));
}

const double* ColumnRegression::stored_row(int v) {
  if (factor_ != nullptr && std::exchange(is_written_[v], 1) == 0)
    factor_->write_row(v, *covariance_);
  return (*covariance_)[v];
}

// The rows up to that of the column itself are zero in the extra places.
void ColumnRegression::find_factors(int row, int place, Range earlier) {
  for (int t = earlier.begin; t < earlier.end; ++t)
    factors_[row][t] = place >= width_ && t <= pending_ ? 0.0 : weights_[t] * rows_[t][place];
}

void ColumnRegression::copy_source(int row, int place, Range range) {
  const int stored = place < width_ ? std::clamp(width_, range.begin, range.end) : range.begin;
  if (stored > range.begin)
    std::copy_n(stored_row(place) + range.begin, stored - range.begin, rows_[row] + range.begin);
  std::fill(rows_[row] + stored, rows_[row] + range.end, 0.0);
}

void ColumnRegression::subtract_earlier(Range rows, Range earlier, Range range) {
  if (earlier.begin == earlier.end) return;
  subtract_shared({rows_[rows.begin] + range.begin, rows_.stride(), rows.end - rows.begin,
                   range.end - range.begin, factors_[rows.begin] + earlier.begin, factors_.stride(),
                   1, rows_[earlier.begin] + range.begin, rows_.stride(),
                   earlier.end - earlier.begin});
}

// The row of a variable or of an extra place, in the matrix that all rows in use leave.
double* ColumnRegression::begin_row(int place) {
  const int row = rows_in_use_;
  rows_.ensure_rows(row + 2);
  factors_.ensure_rows(row + 2);
  find_factors(row, place, {0, row});
  for_ranges([&](Range range) {
    copy_source(row, place, range);
    subtract_earlier({row, row + 1}, {place < width_ ? 0 : pending_ + 1, row}, range);
  });
  return rows_[row];
}

bool ColumnRegression::open(int j, const double* scatter) {
  if (is_full()) detach();
  column_ = j;
  scatter_ = scatter[j];
  entered_ = 0;
  window_ = {0, width_};
  members_.clear();
  steps_.clear();
  column_values_.clear();
  const double* row = begin_row(j);
  if (!(row[j] > 0.0)) return false;
  weights_[rows_in_use_++] = 1.0 / row[j];
  std::copy_n(scatter, width_, residuals_.begin());
  std::copy_n(diagonal_.begin(), width_, variances_.begin());
  lanes().subtract_squares(variances_.data(), row, weights_[pending_], width_);
  return true;
}

void ColumnRegression::take_up(int row, Range range) {
  const double* values = rows_[row] + range.begin;
  const double factor = steps_[row - pending_ - 1].residual * weights_[row];
  subtract_rows(&residuals_[range.begin], range.end - range.begin, &factor, values, 0, 1);
  lanes().subtract_squares(&variances_[range.begin], values, weights_[row],
                           range.end - range.begin);
}

// Takes up the next row, which has just been made.
bool ColumnRegression::add_step(int place, double sign) {
  const int row = rows_in_use_;
  const double pivot = rows_[row][place];
  if (!(sign * pivot > 0.0)) return false;
  weights_[rows_in_use_++] = 1.0 / pivot;
  steps_.push_back({place, pivot, residuals_[place]});
  for_ranges([&](Range range) { take_up(row, range); });
  return true;
}

bool ColumnRegression::enter_panel(std::span<const int> variables) {
  const int first = rows_in_use_;
  const int count = static_cast<int>(variables.size());
  rows_.ensure_rows(first + count + 1);
  factors_.ensure_rows(first + count + 1);
  const int first_place = width_ + entered_;
  if (const int fresh = padded(entered_); fresh < entered_ + count) {
    for (int t = 0; t < first; ++t) std::fill_n(rows_[t] + width_ + fresh, lane_block, 0.0);
    std::fill_n(&residuals_[width_ + fresh], lane_block, 0.0);
    std::fill_n(&variances_[width_ + fresh], lane_block, 0.0);
  }
  entered_ += count;
  for (int i = 0; i < count; ++i) find_factors(first + i, variables[i], {0, first});
  for_ranges([&](Range range) {
    for (int i = 0; i < count; ++i) copy_source(first + i, variables[i], range);
    subtract_earlier({first, first + count}, {0, first}, range);
  });
  for (int i = 0; i < count; ++i) {
    const int row = first + i;
    find_factors(row, variables[i], {first, row});
    for_ranges([&](Range range) { subtract_earlier({row, row + 1}, {first, row}, range); });
    rows_[row][first_place + i] = 1.0;
    if (!add_step(variables[i], 1.0)) return false;
    place_[variables[i]] = first_place + i;
    members_.push_back(variables[i]);
  }
  return true;
}

bool ColumnRegression::enter_all(std::span<const int> variables) {
  while (!variables.empty()) {
    const std::size_t count = std::min<std::size_t>(variables.size(), rows_of_a_panel);
    if (!enter_panel(variables.first(count))) return false;
    variables = variables.subspan(count);
  }
  return true;
}

bool ColumnRegression::leave(int v) {
  begin_row(place_[v]);
  if (!add_step(place_[v], -1.0)) return false;
  std::erase(members_, v);
  return true;
}

// While few rows are in use, a step costs little at any width.
int ColumnRegression::narrow_to(int first) {
  if (first == 0) whole_rows_ = rows_in_use_;
  const bool rest = width_ - first < 2 * window_width || rows_in_use_ - pending_ < rows_of_a_panel;
  window_ = {first, rest ? width_ : first + window_width};
  for (int panel = whole_rows_; panel < rows_in_use_; panel += rows_of_a_panel) {
    const int end = std::min(rows_in_use_, panel + rows_of_a_panel);
    for (int row = panel; row < end; ++row)
      copy_source(row, steps_[row - pending_ - 1].place, window_);
    subtract_earlier({panel, end}, {0, panel}, window_);
    for (int row = panel; row < end; ++row) {
      subtract_earlier({row, row + 1}, {panel, row}, window_);
      take_up(row, window_);
    }
  }
  return std::min(window_.end, size_);
}

ColumnRegression::WithoutNeighbor ColumnRegression::without(int neighbor) {
  const int place = place_[neighbor];
  const double* row = begin_row(place);
  return {*this, row, 1.0 / row[place], residuals_[place] / row[place]};
}

}  // namespace cerise
