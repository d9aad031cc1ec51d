// The vectorized loops under the samplers.
//
// Each number is reached by the same operations in the same order at every vector width, and no
// multiply is fused with an add, so the draws do not depend on the processor. A linear algebra
// package cannot promise that: it blocks its sums by the sizes of vectors and caches.
#pragma once

#include <cstddef>
#include <vector>

namespace cerise {

// The length of every loop is a multiple of this many doubles.
inline constexpr int lane_block = 8;

constexpr int padded(int length) { return (length + lane_block - 1) / lane_block * lane_block; }

// out[i][c] -= factor(i, t) * terms[t][c], for t = 0, 1, ..., count - 1 in turn.
struct Products {
  double* out = nullptr;
  std::ptrdiff_t out_stride = 0;
  int rows = 1;
  int length = 0;
  const double* factors = nullptr;  // factor(i, t) is factors[i * factor_row + t * factor_step]
  std::ptrdiff_t factor_row = 0;
  std::ptrdiff_t factor_step = 1;
  const double* terms = nullptr;
  std::ptrdiff_t term_stride = 0;
  int count = 0;
};

struct Lanes {
  int width;  // doubles in a vector
  void (*subtract)(const Products& products);
  // out[c] -= weight * row[c]^2
  void (*subtract_squares)(double* out, const double* row, double weight, int length);
  // out[c] = factor * row[c]
  void (*scale)(double* out, const double* row, double factor, int length);
  double (*dot)(const double* a, const double* b, int length);
  // out[c][i] = in[i][c], in one matrix. Any number of rows will do.
  void (*transpose)(double* out, const double* in, std::ptrdiff_t stride, int rows, int length);
};

// Those that this processor can run, widest last.
std::vector<Lanes> usable_lanes();

inline const Lanes& lanes() {
  static const Lanes widest = usable_lanes().back();
  return widest;
}

// out[c] -= factors[t] * terms[t][c], summed over t.
inline void subtract_rows(double* out, int length, const double* factors, const double* terms,
                          std::ptrdiff_t term_stride, int count) {
  lanes().subtract({out, 0, 1, length, factors, 0, 1, terms, term_stride, count});
}

}  // namespace cerise
