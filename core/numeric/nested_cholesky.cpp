#include "core/numeric/nested_cholesky.hpp"

#include <algorithm>

#include "core/numeric/small_cholesky.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// The prior and the posterior, each for a few kinds of idempotent.
constexpr std::size_t most_kept_factors = 8;
constexpr int most_nested_rows_without_stop = 128;

std::size_t triangle_size(std::size_t rows) { return rows * (rows + 1) / 2; }

}  // namespace

std::size_t NestedCholesky::Kept::shared_rows(const double* lower, int stride,
                                              std::size_t size) const {
  std::size_t i = 0;
  for (; i < std::min(size, pivots.size()); ++i, lower += stride) {
    if (!std::equal(lower, lower + i + 1, &matrix[triangle_size(i)])) break;
  }
  return i;
}

const std::vector<double>& NestedCholesky::eliminate(double* lower, int stride, int size) {
  if (size > most_nested_rows_without_stop) stop_point();
  std::size_t best = 0;
  std::size_t shared = 0;
  for (std::size_t k = 0; k < kept_.size() && shared < size; ++k) {
    const std::size_t rows = kept_[k].shared_rows(lower, stride, size);
    if (rows <= shared) continue;
    best = k;
    shared = rows;
  }
  if (shared == 0) {
    if (kept_.size() < most_kept_factors) kept_.emplace_back();
    best = kept_.size() - 1;
  }
  std::rotate(kept_.begin(), kept_.begin() + best, kept_.begin() + best + 1);
  auto& [matrix, factor, pivots] = kept_.front();
  if (shared < size) {
    matrix.resize(triangle_size(size));
    factor.resize(triangle_size(size));
    pivots.resize(size);
  }
  for (std::size_t i = 0; i < size; ++i) {
    double* row = lower + i * stride;
    if (i < shared) {
      std::copy_n(&factor[triangle_size(i)], i + 1, row);
      continue;
    }
    std::copy_n(row, i + 1, &matrix[triangle_size(i)]);
    pivots[i] = eliminate_row(lower, stride, static_cast<int>(i));
    std::copy_n(row, i + 1, &factor[triangle_size(i)]);
  }
  return pivots;
}

}  // namespace cerise
