// The inverse of a positive definite matrix whose columns are replaced one after another.
//
// It is a stored matrix less a few rows times their transposes. Taking a variable out adds such a
// row, and so does putting it in again. One row at a time would be bound by the speed of memory, so
// the rows wait, and are folded in together.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/numeric/sparse_inverse.hpp"

namespace cerise {

// The entries of a column off the diagonal that are not zero, by variable.
using ColumnEntries = std::vector<std::pair<int, double>>;

// Some variables, each with a place.
class PlacedVariables {
 public:
  // These are in increasing order.
  void assign(std::span<const int> variables);
  void add(int v) { variables_.push_back(v); }

  int size() const { return static_cast<int>(variables_.size()); }
  std::span<const int> variables() const { return variables_; }
  // Among those that were assigned, or -1.
  int place_of(int v) const {
    if (consecutive_ == 0) return search(v);
    const int place = v - variables_[0];
    return place >= 0 && place < consecutive_ ? place : -1;
  }
  bool is_all_of(int size) const { return consecutive_ == size; }
  // Their entries of a row, and zeros up to the padded size.
  void gather(const double* row, double* out) const { gather(row, out, 0, padded(size())); }
  void gather(const double* row, double* out, int begin, int end) const;

 private:
  int search(int v) const;

  std::vector<int> variables_;
  int assigned_ = 0;
  int consecutive_ = 0;  // all of those, or none
};

class PendingInverse {
 public:
  explicit PendingInverse(int size);

  // Between these two, the matrix is out of date.
  void attach(PaddedMatrix& inverse);
  void detach();
  // Whether the next column starts by folding in the rows that wait.
  bool is_full() const { return pending_ == most_pending_; }
  // In place of that, takes the stored rows from a factor of the present matrix, each when it is
  // needed. The factor stays as it is until the next call, or until detach().
  void follow(const SparseInverse& factor);

  // Up to put_in() or the next call of this, the inverse is that without variable j. Returns false
  // when rounding has made that impossible. The places stay as they are for so long.
  bool take_out(int j, const PlacedVariables& places);

  // At the places.
  void write_diagonal(double* out) const;
  // Only those from `begin` up to `end`, which are multiples of a block of lanes.
  void write_rows(std::span<const int> variables, double* out, std::ptrdiff_t stride, int begin,
                  int end);
  // The inverse times a column, for all variables. It holds until the next call.
  const double* times(const ColumnEntries& column);

  struct Diagonal {
    double value;
    double determinant_ratio;  // of the new matrix to the old
  };
  // With these entries, and the diagonal one that leaves this Schur complement.
  Diagonal put_in(const ColumnEntries& column, double complement);

 private:
  void let_wait(int rows);
  const double* stored_row(int v);
  const double* placed_row(int t) const;
  std::ptrdiff_t placed_stride() const;
  void fold();

  int size_;
  int width_;
  PaddedMatrix* stored_ = nullptr;
  const SparseInverse* factor_ = nullptr;
  std::vector<char> is_written_;  // by stored row, from that factor
  AlignedDoubles diagonal_;       // up to date
  PaddedMatrix rows_;
  std::vector<double> weights_;  // the inverse is the matrix less the sum of weight row row'
  int pending_ = 0;              // the row with this number is that of the variable that is out
  int most_pending_ = 0;

  int out_ = 0;
  const PlacedVariables* places_ = nullptr;
  AlignedDoubles selected_;  // the rows at its places, unless those are all
  std::vector<double> factors_;
  PaddedMatrix weighted_;
};

}  // namespace cerise
