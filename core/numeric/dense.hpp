// Matrices with padded rows, and their Cholesky factors, on the loops of lanes.hpp.
#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "core/numeric/lanes.hpp"

namespace cerise {

using AlignedDoubles =
    std::vector<double, boost::alignment::aligned_allocator<double, lane_block * sizeof(double)>>;

// Rows that lie a multiple of 1 KiB apart would compete for the same places in the cache.
constexpr int padded_stride(int columns) {
  return padded(columns) + (padded(columns) % 128 == 0 ? lane_block : 0);
}

// Each row is aligned, and at first zero up to its padded length.
class PaddedMatrix {
 public:
  PaddedMatrix() = default;
  PaddedMatrix(int rows, int columns) { reset(rows, columns); }

  void reset(int rows, int columns) {
    stride_ = padded_stride(columns);
    values_.assign(rows * stride_, 0.0);
  }
  // Keeps the contents, but may move them.
  void ensure_rows(int rows) {
    if (rows * stride_ > std::ssize(values_)) values_.resize(rows * stride_, 0.0);
  }

  std::ptrdiff_t stride() const { return stride_; }
  double* operator[](int row) { return values_.data() + row * stride_; }
  const double* operator[](int row) const { return values_.data() + row * stride_; }
  void set_symmetric(int u, int v, double value) { (*this)[u][v] = (*this)[v][u] = value; }

 private:
  std::ptrdiff_t stride_ = 0;
  AlignedDoubles values_;
};

// A matrix that no longer changes, so its copies share one set of numbers.
class SharedMatrix {
 public:
  SharedMatrix() = default;
  explicit SharedMatrix(PaddedMatrix matrix)
      : matrix_(std::make_shared<const PaddedMatrix>(std::move(matrix))) {}

  bool empty() const { return matrix_ == nullptr; }
  const double* operator[](int row) const { return (*matrix_)[row]; }
  // NOLINTNEXTLINE(google-explicit-constructor): it serves wherever a matrix is only read
  operator const PaddedMatrix&() const { return *matrix_; }

 private:
  std::shared_ptr<const PaddedMatrix> matrix_;
};

// As subtract_shared(), where the output and the product are symmetric and whole.
void subtract_symmetric(const Products& products);

// Turns the upper triangle of a matrix A into the R of A = R'R, with zeros left of the diagonal as
// far as its block of lanes. Returns false unless A is positive definite.
bool factor_upper(PaddedMatrix& matrix, int size);

// Of R'R.
double log_determinant_from(const PaddedMatrix& factor, int size);

// The inverse of R'R. Both `inverse` and `work` hold size x size at one stride, and the inverse may
// overwrite the factor.
void invert_from(const PaddedMatrix& factor, int size, PaddedMatrix& inverse, PaddedMatrix& work);

// Replaces each of `count` vectors b by the x of R'x = b. They are zero before `first` and
// from `size` on, as is R, whose rows and columns reach to the padded size.
void solve_forward(const PaddedMatrix& factor, int size, double* vectors, std::ptrdiff_t stride,
                   int count, int first = 0);

// Replaces b by the x of Rx = b.
void solve_backward(const PaddedMatrix& factor, int size, double* vector);

}  // namespace cerise
