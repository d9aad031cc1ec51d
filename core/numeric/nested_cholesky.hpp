// Cholesky factorization that keeps the rows which a matrix shares with a recent one.
//
// The classes of a large clique each factor the matrix of the next, with a few more rows. A row of
// the factor depends only on those above it, so no result depends on earlier calls, bit for bit.
#pragma once

#include <cstddef>
#include <vector>

namespace cerise {

class NestedCholesky {
 public:
  // A smaller matrix is factored afresh in a few microseconds.
  static constexpr int least_size = 64;

  // As eliminate_row() on each of the first rows in turn. Returns their pivots, until the next
  // call.
  const std::vector<double>& eliminate(double* lower, int stride, int size);

 private:
  // Lower triangles, row by row.
  struct Kept {
    std::vector<double> matrix, factor, pivots;

    std::size_t shared_rows(const double* lower, int stride, std::size_t size) const;
  };

  std::vector<Kept> kept_;  // the latest first
};

}  // namespace cerise
