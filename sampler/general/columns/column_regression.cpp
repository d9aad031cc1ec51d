#include "sampler/general/columns/column_regression.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/spare_threads.hpp"

namespace cerise {
namespace {

// One row at a time would be bound by the speed of memory.
constexpr int rows_of_a_panel = 8;

}  // namespace

// The neighbors that are no candidates enter first, from the last place down.
void ColumnRegression::select(const Column& column) {
  places_.assign(column.candidates);
  candidates_ = places_.size();
  const int count = static_cast<int>(column.neighbors.size());
  entries_ = column.held;
  held_ = entries_.size();
  entries_.resize(held_ + count);
  first_variables_.resize(count);
  first_places_.resize(count);
  for (int others = 0, step_of_candidate = count; const auto& neighbor : column.neighbors) {
    const int place = places_.place_of(neighbor.first);
    const int step = place >= 0 ? --step_of_candidate : others++;
    entries_[held_ + step] = neighbor;
    first_variables_[step] = neighbor.first;
    first_places_[step] = place;
  }
  for (int step = count - 1; step >= 0; --step) {
    if (first_places_[step] >= 0) continue;
    first_places_[step] = places_.size();
    places_.add(first_variables_[step]);
  }

  const int width = padded(places_.size());
  live_ = {0, width};
  row_stride_ = padded_stride(width);
  factor_stride_ = padded_stride(count + candidates_ + 2);
  residuals_.resize(width);
  variances_.resize(width);
  values_.resize(width);
  scales_.assign(width, 1.0);
  last_steps_.assign(width, -1);
  steps_.clear();
}

void ColumnRegression::make_room(int steps) {
  if (std::ssize(rows_) < steps * row_stride_) rows_.resize(steps * row_stride_);
  if (std::ssize(factors_) < steps * factor_stride_) factors_.resize(steps * factor_stride_);
}

bool ColumnRegression::open(PendingInverse& inverse, const Column& column) {
  inverse_ = &inverse;
  scatter_ = column.scatter[column.variable];
  select(column);
  if (!inverse.take_out(column.variable, places_)) return false;
  inverse.write_diagonal(variances_.data());
  places_.gather(column.scatter, residuals_.data());
  if (held_ > 0) {
    places_.gather(inverse.times(column.held), values_.data());
    const double negative = -scatter_;
    subtract_rows(residuals_.data(), live_.end, &negative, values_.data(), 0, 1);
  }
  return enter_neighbors();
}

void ColumnRegression::find_factors(int step, int place, Range earlier) {
  double* out = factors(step);
  for (int t = earlier.begin; t < earlier.end; ++t) out[t] = steps_[t].weight * row(t)[place];
}

void ColumnRegression::subtract_earlier(Range steps, Range earlier) {
  if (earlier.size() == 0) return;
  subtract_shared({row(steps.begin) + live_.begin, row_stride_, steps.size(), live_.size(),
                   factors(steps.begin) + earlier.begin, factor_stride_, 1,
                   row(earlier.begin) + live_.begin, row_stride_, earlier.size()});
}

// A place that has had a step goes on from the row of that.
const double* ColumnRegression::next_row(int place) {
  const int step = step_count();
  const int previous = last_steps_[place];
  make_room(step + 1);
  if (previous < 0) {
    inverse_->write_rows(places_.variables().subspan(place, 1), row(step), row_stride_, live_.begin,
                         live_.end);
  } else {
    std::copy_n(row(previous) + live_.begin, live_.size(), row(step) + live_.begin);
    std::fill_n(factors(step), previous, 0.0);
    factors(step)[previous] = -1.0;
  }
  find_factors(step, place, {previous + 1, step});
  subtract_earlier({step, step + 1}, {previous + 1, step});
  return row(step);
}

// Takes up the next row, which has just been made.
bool ColumnRegression::add_step(int place) {
  const int previous = last_steps_[place];
  const double pivot = variances_[place];
  if (!(is_neighbor(place) ? pivot < 0.0 : pivot > 0.0)) return false;
  double* values = row(step_count());
  values[place] = 0.0;
  last_steps_[place] = step_count();
  const double weight = 1.0 / pivot;
  const double factor = residuals_[place] * weight;
  steps_.push_back({place, previous, pivot, weight, residuals_[place]});
  subtract_rows(&residuals_[live_.begin], live_.size(), &factor, values + live_.begin, 0, 1);
  lanes().subtract_squares(&variances_[live_.begin], values + live_.begin, weight, live_.size());
  variances_[place] = -pivot;
  scales_[place] = std::abs(weight) / scales_[place];
  return true;
}

bool ColumnRegression::enter_neighbors() {
  const int count = static_cast<int>(first_places_.size());
  if (count == 0) return true;
  make_room(count);
  inverse_->write_rows(first_variables_, row(0), row_stride_, live_.begin, live_.end);
  for (int first = 0; first < count; first += rows_of_a_panel) {
    const Range panel{first, std::min(count, first + rows_of_a_panel)};
    for (int k = first; k < panel.end; ++k) find_factors(k, first_places_[k], {0, first});
    subtract_earlier(panel, {0, first});
    for (int k = first; k < panel.end; ++k) {
      find_factors(k, first_places_[k], {first, k});
      subtract_earlier({k, k + 1}, {first, k});
      if (!add_step(first_places_[k])) return false;
    }
    live_.end = padded(std::max(candidates_, first_places_[panel.end - 1]));
  }
  return true;
}

bool ColumnRegression::flip(int place) {
  next_row(place);
  return add_step(place);
}

ColumnRegression::WithoutNeighbor ColumnRegression::without(int place) {
  return {*this, next_row(place), 1.0 / variances_[place], residuals_[place] / variances_[place]};
}

}  // namespace cerise
