// Watches the rows for departures from independent normal ones, which make edges look too sure.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace cerise {

class ShapeWatch {
 public:
  explicit ShapeWatch(std::size_t columns);

  // NaN is passed over.
  void add(const std::vector<double>& row);

  // Only the order of this column counts, so its shape does not matter.
  void excuse(std::size_t column) { sums_[column].excused = true; }

  // About the `kept` columns. `names` and `distinct`, the number of values up to a few, are of all.
  void warn(const std::vector<std::size_t>& kept, const std::vector<std::string>& names,
            const std::vector<int>& distinct, bool scored,
            std::vector<std::string>& warnings) const;

 private:
  struct Sums {
    std::int64_t count = 0;
    double origin = 0;
    double first = 0, second = 0, third = 0, fourth = 0;  // powers about the origin
    double near = 0, far = 0;  // squared differences from the last row, and from an earlier one
    bool excused = false;
  };

  double excess_kurtosis(std::size_t column) const;
  double autocorrelation(std::size_t column) const;

  std::vector<Sums> sums_;
  std::vector<double> recent_;  // for each column, a ring of its last values
  std::int64_t rows_ = 0;
};

}  // namespace cerise
