// A plain dense matrix, so that programs need no linear algebra package to use cerise.
#pragma once

#include <cstddef>
#include <vector>

namespace cerise {

// Doubles stored row by row.
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns, double value = 0.0)
      : rows_(rows), columns_(columns), values_(static_cast<std::size_t>(rows) * columns, value) {}

  static Matrix identity(int size) {
    Matrix result(size, size);
    for (int i = 0; i < size; ++i) result(i, i) = 1.0;
    return result;
  }

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  bool empty() const { return values_.empty(); }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }

  double& operator()(int row, int column) { return values_[index(row, column)]; }
  double operator()(int row, int column) const { return values_[index(row, column)]; }
  bool operator==(const Matrix&) const = default;

 private:
  std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row) * columns_ + column;
  }

  int rows_ = 0;
  int columns_ = 0;
  std::vector<double> values_;
};

}  // namespace cerise
