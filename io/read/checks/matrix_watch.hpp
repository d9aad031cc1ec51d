// Notices a table that is a matrix of covariances, correlations or distances, and not of data.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/read/table/table.hpp"

namespace cerise {

// Looks at all columns of numbers, whichever are chosen. Ordinary data fail within a few rows,
// after which it costs nothing.
class MatrixWatch {
 public:
  explicit MatrixWatch(const Table& table);

  // The table's current row.
  void add();
  // "is square and symmetric, like ...", with the cure; empty for a table that is not.
  std::string finding() const;

 private:
  // A place for the square among the columns, and what may still be true of it.
  struct Square {
    std::size_t offset;
    bool mirrored = true;
    bool upper_empty = true;
    bool lower_empty = true;
    std::size_t size = 0;  // of the largest square that is one of these

    bool alive() const { return mirrored || upper_empty || lower_empty; }
  };

  void extend(Square& square) const;
  bool is_convincing(const Square& square) const;

  const Table& table_;
  std::vector<std::size_t> fields_;
  std::vector<Square> squares_;
  std::vector<std::vector<float>> rows_;
  std::size_t row_count_ = 0;
  bool watching_ = true;
};

}  // namespace cerise
