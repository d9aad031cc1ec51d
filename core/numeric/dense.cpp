#include "core/numeric/dense.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/numeric/logarithms.hpp"
#include "core/numeric/spare_threads.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr int most_rows_without_stop = 128;
constexpr int columns_of_a_strip = 128;
constexpr int rows_of_a_band = 32;
// With so many terms, a copy of one triangle is quicker than computing it too.
constexpr int fewest_terms_for_one_triangle = 24;
// A smaller matrix loses more by passing between caches than a second core saves.
constexpr int fewest_shared_rows = 1000;

// A block on the diagonal, unrolled so that the unknowns stay in registers.
void solve_corner(const double* corner, std::ptrdiff_t stride,
                  const std::array<double, lane_block>& reciprocals, double* vector) {
  std::array<double, lane_block> x{};
#pragma GCC unroll 8
  for (int c = 0; c < lane_block; ++c) {
    double sum = vector[c];
#pragma GCC unroll 8
    for (int i = 0; i < c; ++i) sum -= x[i] * corner[i * stride + c];
    x[c] = sum * reciprocals[c];
  }
  std::ranges::copy(x, vector);
}

}  // namespace

// A band of rows is copied while it is still in the cache. Each part of the work has a long band
// and a short one.
void subtract_symmetric(const Products& products) {
  if (products.count < fewest_terms_for_one_triangle) return subtract_shared(products);
  const Lanes& loops = lanes();
  const std::ptrdiff_t stride = products.out_stride;
  const int bands = (products.rows + rows_of_a_band - 1) / rows_of_a_band;
  const auto subtract_band = [&](int band) {
    const int first = band * rows_of_a_band;
    Products part = products;
    part.out += first * stride;
    part.factors += first * part.factor_row;
    part.rows = std::min(rows_of_a_band, products.rows - first);
    part.length = padded(first + part.rows);
    loops.subtract(part);
    loops.transpose(products.out + first, part.out, stride, part.rows, first);
  };
  const int pairs = (bands + 1) / 2;
  SpareThreads::share(pairs, products.rows < fewest_shared_rows ? pairs : 1,
                      [&](int begin, int end) {
                        for (int band = begin; band < end; ++band) {
                          subtract_band(band);
                          if (bands - 1 - band > band) subtract_band(bands - 1 - band);
                        }
                      });
}

// The rows above a panel are applied to all of its rows at once, so they are read once a panel.
bool factor_upper(PaddedMatrix& matrix, int size) {
  const Lanes& loops = lanes();
  const std::ptrdiff_t stride = matrix.stride();
  for (int panel = 0; panel < size; panel += lane_block) {
    if (size > most_rows_without_stop) stop_point();
    const int rows = std::min(lane_block, size - panel);
    const int length = padded(size) - panel;
    const double* above = matrix[0] + panel;
    double* corner = matrix[panel] + panel;
    subtract_shared({corner, stride, rows, length, above, 1, stride, above, stride, panel});
    for (int i = 0; i < rows; ++i) {
      double* row = corner + i * stride;
      loops.subtract({row, 0, 1, length, corner + i, 0, stride, corner, stride, i});
      if (!(row[i] > 0.0 && std::isfinite(row[i]))) return false;
      loops.scale(row, row, 1.0 / std::sqrt(row[i]), length);
      std::fill_n(row, i, 0.0);
    }
  }
  return true;
}

double log_determinant_from(const PaddedMatrix& factor, int size) {
  LogProduct product;
  for (int i = 0; i < size; ++i) product.multiply(factor[i][i]);
  return 2.0 * product.log();
}

// With W the inverse of R', which is lower triangular, the inverse of R'R is W'W.
void invert_from(const PaddedMatrix& factor, int size, PaddedMatrix& inverse, PaddedMatrix& work) {
  const Lanes& loops = lanes();
  const std::ptrdiff_t stride = work.stride();
  for (int panel = 0; panel < size; panel += lane_block) {
    if (size > most_rows_without_stop) stop_point();
    const int rows = std::min(lane_block, size - panel);
    const int length = panel + lane_block;
    std::fill_n(work[panel], rows * stride, 0.0);
    // The rows of W above a strip are zero there.
    for (int strip = 0; strip < panel; strip += columns_of_a_strip) {
      subtract_shared({work[panel] + strip, stride, rows,
                       std::min(columns_of_a_strip, panel - strip), factor[strip] + panel, 1,
                       factor.stride(), work[strip] + strip, stride, panel - strip});
    }
    for (int i = panel; i < panel + rows; ++i) {
      work[i][i] = 1.0;
      loops.subtract({work[i], 0, 1, length, factor[panel] + i, 0, factor.stride(), work[panel],
                      stride, i - panel});
      loops.scale(work[i], work[i], 1.0 / factor[i][i], length);
    }
  }
  for (int panel = 0; panel < size; panel += lane_block) {
    if (size > most_rows_without_stop) stop_point();
    const int rows = std::min(lane_block, size - panel);
    const int length = panel + lane_block;
    std::fill_n(inverse[panel], rows * stride, 0.0);
    subtract_shared({inverse[panel], stride, rows, length, work[panel] + panel, 1, stride,
                     work[panel], stride, size - panel});
    for (int i = panel; i < panel + rows; ++i) {
      loops.scale(inverse[i], inverse[i], -1.0, length);
      for (int c = 0; c < panel; ++c) inverse[c][i] = inverse[i][c];
    }
  }
}

void solve_forward(const PaddedMatrix& factor, int size, double* vectors, std::ptrdiff_t stride,
                   int count, int first) {
  const Lanes& loops = lanes();
  for (int panel = first - first % lane_block; panel < size; panel += lane_block) {
    const int end = panel + lane_block;
    const int rows = std::min(lane_block, size - panel);
    const double* corner = factor[panel] + panel;
    std::array<double, lane_block> reciprocals{};
    for (int i = 0; i < rows; ++i) reciprocals[i] = 1.0 / corner[i * (factor.stride() + 1)];
    for (int k = 0; k < count; ++k) {
      solve_corner(corner, factor.stride(), reciprocals, vectors + k * stride + panel);
    }
    if (end >= size) return;
    loops.subtract({vectors + end, stride, count, padded(size) - end, vectors + panel, stride, 1,
                    factor[panel] + end, factor.stride(), lane_block});
  }
}

void solve_backward(const PaddedMatrix& factor, int size, double* vector) {
  const Lanes& loops = lanes();
  for (int end = padded(size); end > 0; end -= lane_block) {
    const int panel = end - lane_block;
    const int last = std::min(end, size) - 1;
    for (int i = panel; i <= last && end < size; ++i) {
      vector[i] -= loops.dot(factor[i] + end, vector + end, padded(size) - end);
    }
    for (int i = last; i >= panel; --i) {
      const double solved = vector[i] *= 1.0 / factor[i][i];
      for (int r = panel; r < i; ++r) vector[r] -= solved * factor[r][i];
    }
  }
}

}  // namespace cerise
