// What the checks need to know of a column, gathered in memory that does not grow with the rows.
#pragma once

#include <array>
#include <cstdint>

namespace cerise {

// The few smallest values of a stream, each once.
class SmallestValues {
 public:
  struct Entry {
    double value = 0;
    std::int64_t count = 0;
    std::int64_t line = 0;  // the first that has it
  };
  // Five codes for missing values, and the edge of the real ones behind them.
  static constexpr int kKept = 8;

  void add(double value, std::int64_t line) {
    if (size_ < kKept || value <= entries_.back().value) insert(value, line);
  }
  int size() const { return size_; }
  const Entry& operator[](int rank) const { return entries_[rank]; }

 private:
  void insert(double value, std::int64_t line);

  std::array<Entry, kKept> entries_;
  int size_ = 0;
};

// Of the values that are not missing.
class ColumnProfile {
 public:
  void add(double value, std::int64_t line);

  std::int64_t count() const { return count_; }
  double first() const { return first_; }
  double mean() const { return first_ + sum_ / static_cast<double>(count_); }
  // The sum of the squared deviations from the mean.
  double squares() const;
  double least() const { return lowest_[0].value; }
  double greatest() const { return -highest_[0].value; }
  const SmallestValues& lowest() const { return lowest_; }
  const SmallestValues& highest() const { return highest_; }  // negated

  // Exact up to twice SmallestValues::kKept.
  int distinct_values() const;
  // Whether it is among the few lowest or highest.
  bool has_extreme(double value) const;
  // The largest share that the least value, the greatest or 0 has.
  double equal_share() const;
  // The unit of the last decimal that its extremes have; 1 for whole numbers.
  double last_decimal() const;

  bool whole() const { return whole_; }
  // Whether it goes up by one in every row.
  bool counts() const { return counts_; }
  bool never_falls() const { return never_falls_; }
  bool never_rises() const { return never_rises_; }
  // The log probability that its values, shuffled, stand in this order; 0 unless it is sorted.
  double log_chance_of_order() const;

 private:
  std::int64_t count_ = 0;
  std::int64_t zeros_ = 0;
  double first_ = 0;
  double last_ = 0;
  double sum_ = 0;  // this and the next are about the first value, which keeps their digits
  double sum_of_squares_ = 0;
  bool whole_ = true;
  bool counts_ = true;
  bool never_falls_ = true;
  bool never_rises_ = true;
  std::int64_t run_ = 0;  // of equal values, while it is sorted
  double log_tied_orders_ = 0;
  SmallestValues lowest_;
  SmallestValues highest_;
};

}  // namespace cerise
