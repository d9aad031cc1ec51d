// Products and solutions of many small matrices, on the loops of lanes.hpp.
#pragma once

#include <cstddef>
#include <span>

#include "core/numeric/dense.hpp"

namespace cerise {

// Rows that are zero from `columns` up to their padded length. All functions here keep them so.
template <class Number>
struct BasicView {
  Number* data = nullptr;
  std::ptrdiff_t stride = 0;
  int rows = 0;
  int columns = 0;

  Number* operator[](int row) const { return data + row * stride; }
  BasicView part(int first_row, int count) const {
    return {(*this)[first_row], stride, count, columns};
  }
  BasicView row(int index) const { return part(index, 1); }
  operator BasicView<const double>() const { return {data, stride, rows, columns}; }
};

using MatrixView = BasicView<double>;
using ConstView = BasicView<const double>;

// Matrices of one shape, at first zero.
class MatrixStack {
 public:
  MatrixStack() = default;
  MatrixStack(int count, int rows, int columns)
      : count_(count), rows_(rows), columns_(columns), all_(count * rows, columns) {}

  int count() const { return count_; }
  MatrixView operator[](int index) { return all().part(index * rows_, rows_); }
  ConstView operator[](int index) const { return all().part(index * rows_, rows_); }
  // One below the other.
  MatrixView all() { return {all_[0], all_.stride(), count_ * rows_, columns_}; }
  ConstView all() const { return {all_[0], all_.stride(), count_ * rows_, columns_}; }

 private:
  int count_ = 0, rows_ = 0, columns_ = 0;
  PaddedMatrix all_;
};

// One matrix, at first zero.
class DenseMatrix {
 public:
  DenseMatrix() = default;
  DenseMatrix(int rows, int columns) : rows_(rows), columns_(columns), values_(rows, columns) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  double* operator[](int row) { return values_[row]; }
  const double* operator[](int row) const { return values_[row]; }
  MatrixView view() { return {values_[0], values_.stride(), rows_, columns_}; }
  ConstView view() const { return {values_[0], values_.stride(), rows_, columns_}; }
  operator MatrixView() { return view(); }
  operator ConstView() const { return view(); }
  PaddedMatrix& storage() { return values_; }

 private:
  int rows_ = 0, columns_ = 0;
  PaddedMatrix values_;
};

// out += factor * row, for short rows, which would not repay a call.
inline void add_multiple(double* out, double factor, const double* row, int length) {
  for (int i = 0; i < length; ++i) out[i] += factor * row[i];
}

// Of two padded rows.
inline double dot_of_rows(const double* a, const double* b, int length) {
  return lanes().dot(a, b, padded(length));
}

// The result never shares memory with an argument.
void set_zero(MatrixView out);
void set_identity(MatrixView out);
void set_copy(MatrixView out, ConstView a);
void set_transpose(MatrixView out, ConstView a);
void set_product(MatrixView out, ConstView a, ConstView b);
void subtract_product(MatrixView out, ConstView a, ConstView b);
// The same with the transpose of a.
void set_cross_product(MatrixView out, ConstView a, ConstView b);
void subtract_cross_product(MatrixView out, ConstView a, ConstView b);
void add_multiple(MatrixView out, double factor, ConstView a);
void multiply_by(MatrixView out, double factor);
// Multiplies a row and the column of the same number.
void multiply_variable(MatrixView out, int variable, double factor);

// The sum of the products of the entries.
double inner_product_of(ConstView a, ConstView b);

// Of any square matrix, which both overwrite. A singular one gives minus infinity.
double log_absolute_determinant(MatrixView a);
double invert_square(MatrixView inverse, MatrixView a);

// With the R of factor_upper(): replaces b by the x of R'x = b, and by that of Rx = b.
void solve_transposed_upper(ConstView factor, double* vector);
void solve_upper(ConstView factor, double* vector);

}  // namespace cerise
