#include "sampler/general/columns/column_regression.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// Rows that wait make each step longer, and folding them in passes over the whole matrix. So more
// of them wait once the matrix outgrows the fast caches.
int most_pending_rows(int size) { return size <= 64 ? 4 : size <= 300 ? 8 : 16; }

}  // namespace

ColumnRegression::ColumnRegression(int size)
    : size_(size),
      width_(padded(size)),
      most_pending_(most_pending_rows(size)),
      diagonal_(width_),
      rows_(most_pending_ + 2, 2 * width_ + most_returns),
      weights_(most_pending_ + 2 * (size + most_returns) + 2),
      factors_(weights_.size()),
      weighted_(most_pending_, size),
      place_(size),
      residuals_(2 * width_ + most_returns),
      variances_(residuals_.size()),
      image_(residuals_.size()) {}

void ColumnRegression::attach(PaddedMatrix& covariance) {
  covariance_ = &covariance;
  for (int v = 0; v < size_; ++v) diagonal_[v] = covariance[v][v];
  rows_in_use_ = pending_ = 0;
}

void ColumnRegression::detach() {
  const Lanes& loops = lanes();
  for (int t = 0; t < pending_; ++t) loops.scale(weighted_[t], rows_[t], weights_[t], width_);
  loops.subtract({(*covariance_)[0], covariance_->stride(), size_, width_, weighted_[0], 1,
                  weighted_.stride(), rows_[0], rows_.stride(), pending_});
  attach(*covariance_);
}

// The row of a variable or of an extra place, in the matrix that all rows in use leave.
double* ColumnRegression::begin_row(int place) {
  rows_.ensure_rows(rows_in_use_ + 2);
  double* row = rows_[rows_in_use_];
  // The rows up to that of the column itself are zero in the extra places.
  const int first_step = std::min(rows_in_use_, pending_ + 1);
  const int first = place < width_ ? 0 : first_step;
  for (int t = first; t < rows_in_use_; ++t) factors_[t] = weights_[t] * rows_[t][place];
  if (place < width_) {
    std::copy_n((*covariance_)[place], width_, row);
  } else {
    std::fill_n(row, width_, 0.0);
  }
  std::fill(row + width_, row + length(), 0.0);
  subtract_rows(row, length(), &factors_[first], rows_[first], rows_.stride(),
                rows_in_use_ - first);
  return row;
}

bool ColumnRegression::open(int j, const double* scatter) {
  column_ = j;
  scatter_ = scatter[j];
  entered_ = 0;
  members_.clear();
  steps_.clear();
  held_.clear();
  const double* row = begin_row(j);
  if (!(row[j] > 0.0)) return false;
  weights_[rows_in_use_++] = 1.0 / row[j];
  std::copy_n(scatter, width_, residuals_.begin());
  std::copy_n(diagonal_.begin(), width_, variances_.begin());
  lanes().subtract_squares(variances_.data(), row, weights_[pending_], width_);
  std::fill_n(image_.begin(), width_, 0.0);
  return true;
}

void ColumnRegression::hold(int v, double value) {
  const double* row = begin_row(v);
  const double into_image = -value;
  const double into_residuals = -scatter_ * value;
  subtract_rows(image_.data(), width_, &into_image, row, 0, 1);
  subtract_rows(residuals_.data(), width_, &into_residuals, row, 0, 1);
  held_.emplace_back(v, value);
}

// Takes up the row that begin_row() has just made.
bool ColumnRegression::add_step(int place, double sign) {
  const double* row = rows_[rows_in_use_];
  const double pivot = row[place];
  if (!(sign * pivot > 0.0)) return false;
  const double weight = weights_[rows_in_use_++] = 1.0 / pivot;
  steps_.push_back({place, pivot, residuals_[place]});
  const double factor = residuals_[place] * weight;
  subtract_rows(residuals_.data(), length(), &factor, row, 0, 1);
  lanes().subtract_squares(variances_.data(), row, weight, length());
  return true;
}

bool ColumnRegression::enter(int v) {
  const int place = width_ + entered_;
  if (entered_++ % lane_block == 0) {
    for (int t = 0; t < rows_in_use_; ++t) std::fill_n(rows_[t] + place, lane_block, 0.0);
    for (AlignedDoubles* values : {&residuals_, &variances_, &image_}) {
      std::fill_n(values->begin() + place, lane_block, 0.0);
    }
  }
  begin_row(v)[place] = 1.0;
  if (!add_step(v, 1.0)) return false;
  place_[v] = place;
  members_.push_back(v);
  return true;
}

bool ColumnRegression::leave(int v) {
  begin_row(place_[v]);
  if (!add_step(place_[v], -1.0)) return false;
  std::erase(members_, v);
  return true;
}

ColumnRegression::WithoutNeighbor ColumnRegression::without(int neighbor) {
  const int place = place_[neighbor];
  const double* row = begin_row(place);
  return {*this, row, 1.0 / row[place], residuals_[place] / row[place]};
}

// The draw follows the steps: a neighbor that enters adds an independent normal along its
// direction, and one that leaves conditions the draw so far on being zero there.
ColumnRegression::Diagonal ColumnRegression::close(double nu, Random& random) {
  const int first = pending_ + 1;
  const int count = static_cast<int>(steps_.size());
  for (int k = 0; k < count; ++k) {
    const Step& step = steps_[k];
    if (step.pivot > 0.0) {
      const double variance = weights_[first + k] / scatter_;
      factors_[k] = step.residual * variance + standard_normal(random) * std::sqrt(variance);
      continue;
    }
    double so_far = 0.0;
    for (int i = 0; i < k; ++i) so_far += factors_[i] * rows_[first + i][step.place];
    factors_[k] = -so_far * weights_[first + k];
  }
  subtract_rows(image_.data(), length(), factors_.data(), rows_[first], rows_.stride(), count);

  const double gamma = 2.0 * standard_gamma(0.5 * nu, random) / scatter_;
  double value = gamma;
  for (const int v : members_) value += drawn(v) * image_[v];
  for (const auto& [v, held] : held_) value += held * image_[v];

  image_[column_] = -1.0;
  std::copy_n(image_.begin(), width_, rows_[first]);
  weights_[first] = -1.0 / gamma;
  for (const int t : {pending_, first}) {
    lanes().subtract_squares(diagonal_.data(), rows_[t], weights_[t], width_);
  }
  const double ratio = gamma / weights_[pending_];
  rows_in_use_ = pending_ += 2;
  if (pending_ == most_pending_) detach();
  return {value, ratio};
}

}  // namespace cerise
