// The mean and the centered scatter matrix of a stream of rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

// Works on blocks of rows, each centered on its own mean, so that memory does not grow and a large
// mean costs no digits. An entry depends only on its two columns, bit for bit: not on the other
// columns, their order or the processor.
class ScatterStream {
 public:
  explicit ScatterStream(std::size_t columns);

  void add(const std::vector<double>& row);
  // To be called after the last row, and before what follows.
  void finish();

  std::int64_t rows() const { return rows_ + static_cast<std::int64_t>(pending_); }
  double mean(std::size_t column) const { return origin_[column] + mean_[column]; }
  Matrix scatter(const std::vector<std::size_t>& columns) const;

 private:
  double& pending(std::size_t row, std::size_t column);
  void center_block();

  std::size_t columns_;
  std::size_t panels_;
  std::int64_t rows_ = 0;
  std::size_t pending_ = 0;
  std::vector<double> origin_;  // the first row
  std::vector<double> mean_;    // from the origin
  std::vector<double> block_;   // panels of four columns, row by row
  std::vector<double> tiles_;   // the lower triangle, in 4 x 4 tiles
};

}  // namespace cerise
