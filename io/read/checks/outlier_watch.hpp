// Finds the rows that are far out in Mahalanobis distance, in memory that does not grow.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/read/checks/robust_fit.hpp"

namespace cerise {

struct Outliers {
  std::vector<std::pair<double, std::uint64_t>> rows;  // how far each is, and its number
  bool all = true;                                     // or only the farthest
  RobustFit::Shift shift;
};

// Holds an even sample of the rows, and those that are far from it. Many columns are judged in
// sets that the rows can bear.
class OutlierWatch {
 public:
  // Of the first `columns` values of each row.
  explicit OutlierWatch(std::size_t columns);

  void add(const std::vector<double>& values, std::uint64_t number);
  // Adds what it has found in these columns, and starts afresh.
  void finish(const std::vector<std::size_t>& kept, Outliers& found);

 private:
  struct Row {
    std::vector<double> values;
    std::uint64_t number = 0;
    std::uint64_t lot = 0;  // it is in the sample while this is at most the bound
    double farness = 0;
  };

  RowList sample() const;
  void fit(const std::vector<std::size_t>& columns);
  void thin();

  std::size_t columns_;
  std::vector<Row> rows_;
  std::size_t judged_ = 0;  // the first rows have their farness under the present fits
  std::vector<RobustFit> fits_;
  std::uint64_t bound_ = ~std::uint64_t{0};
  std::uint64_t seen_ = 0;
  bool holds_all_far_ = true;
};

}  // namespace cerise
