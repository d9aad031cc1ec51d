// Watches the columns for heavy tails.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace cerise {

class ShapeWatch {
 public:
  explicit ShapeWatch(std::size_t columns) : sums_(columns) {}

  // NaN is passed over.
  void add(const std::vector<double>& row);

  bool has_heavy_tails(std::size_t column) const;

 private:
  struct Sums {
    std::int64_t count = 0;
    double origin = 0;
    double first = 0, second = 0, third = 0, fourth = 0;  // powers about the origin
  };

  std::vector<Sums> sums_;
};

}  // namespace cerise
