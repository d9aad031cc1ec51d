#include "io/read/checks/column_profile.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/logarithms.hpp"

namespace cerise {

void SmallestValues::insert(double value, std::int64_t line) {
  // Counted without a branch, since every value of a rating scale comes here.
  int rank = 0;
  for (int i = 0; i < size_; ++i) rank += entries_[i].value < value ? 1 : 0;
  if (rank < size_ && entries_[rank].value == value) {
    ++entries_[rank].count;
    return;
  }
  size_ = std::min(size_ + 1, kKept);
  for (int i = size_ - 1; i > rank; --i) entries_[i] = entries_[i - 1];
  entries_[rank] = {value, 1, line};
}

void ColumnProfile::add(double value, std::int64_t line) {
  if (count_ == 0) first_ = last_ = value;
  if (never_falls_ || never_rises_) {
    counts_ = counts_ && value == first_ + static_cast<double>(count_);
    never_falls_ = never_falls_ && value >= last_;
    never_rises_ = never_rises_ && value <= last_;
    run_ = value == last_ ? run_ + 1 : 1;
    log_tied_orders_ += std::log(static_cast<double>(run_));
    last_ = value;
  }
  ++count_;
  zeros_ += value == 0 ? 1 : 0;
  sum_ += value - first_;
  sum_of_squares_ += (value - first_) * (value - first_);
  whole_ = whole_ && value == std::floor(value);
  lowest_.add(value, line);
  highest_.add(-value, line);
}

double ColumnProfile::squares() const {
  return std::max(0.0, sum_of_squares_ - sum_ * sum_ / static_cast<double>(count_));
}

int ColumnProfile::distinct_values() const {
  int count = lowest_.size();
  for (int rank = 0; rank < highest_.size(); ++rank) {
    count += -highest_[rank].value > lowest_[lowest_.size() - 1].value ? 1 : 0;
  }
  return count;
}

bool ColumnProfile::has_extreme(double value) const {
  for (int rank = 0; rank < lowest_.size(); ++rank) {
    if (lowest_[rank].value == value || highest_[rank].value == -value) return true;
  }
  return false;
}

double ColumnProfile::equal_share() const {
  return static_cast<double>(std::max({zeros_, lowest_[0].count, highest_[0].count})) /
         static_cast<double>(count_);
}

double ColumnProfile::last_decimal() const {
  double unit = 1;
  for (const SmallestValues* side : {&lowest_, &highest_}) {
    for (int rank = 0; rank < side->size(); ++rank) {
      const double value = (*side)[rank].value;
      const auto is_multiple = [&] {
        const double steps = value / unit;
        return std::abs(steps - std::nearbyint(steps)) <= 1e-6 * std::min(1.0, std::abs(steps));
      };
      while (unit > 1e-12 * std::abs(value) && !is_multiple()) unit /= 10;
    }
  }
  return unit;
}

double ColumnProfile::log_chance_of_order() const {
  return never_falls_ || never_rises_ ? log_tied_orders_ - log_factorial(count_) : 0.0;
}

}  // namespace cerise
