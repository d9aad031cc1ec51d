#include "io/read/sample/scatter.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr std::size_t kScatterRows = 128;
constexpr std::size_t kPanelWidth = 4;
constexpr std::size_t kPanelSize = (kScatterRows + 1) * kPanelWidth;  // one row joins the blocks
constexpr std::size_t kTileSize = kPanelWidth * kPanelWidth;
constexpr std::size_t kPanelsInCache = 48;

// Two doubles, which every 64-bit processor multiplies at once.
using DoublePair = double __attribute__((vector_size(2 * sizeof(double))));

DoublePair pair_at(const double* values) {
  DoublePair pair;
  std::memcpy(&pair, values, sizeof pair);
  return pair;
}

// Adds left' * right to a tile. Eigen's product is no faster, and it sums in an order that depends
// on an entry's place and on the size of the processor's cache.
void add_panel_product(const double* left, const double* right, std::size_t rows, double* tile) {
  DoublePair sums[kTileSize / 2] = {};
  for (std::size_t row = 0; row < rows; ++row, left += kPanelWidth, right += kPanelWidth) {
    const DoublePair low = pair_at(right);
    const DoublePair high = pair_at(right + 2);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kPanelWidth; ++i) {
      sums[2 * i] += left[i] * low;
      sums[2 * i + 1] += left[i] * high;
    }
  }
#pragma GCC unroll 8
  for (std::size_t i = 0; i < kTileSize / 2; ++i) {
    const DoublePair total = pair_at(tile + 2 * i) + sums[i];
    std::memcpy(tile + 2 * i, &total, sizeof total);
  }
}

std::size_t tile_offset(std::size_t left, std::size_t right) {
  return (left * (left + 1) / 2 + right) * kTileSize;
}

}  // namespace

ScatterStream::ScatterStream(std::size_t columns)
    : columns_(columns),
      panels_((columns + kPanelWidth - 1) / kPanelWidth),
      mean_(columns),
      block_(panels_ * kPanelSize) {}

double& ScatterStream::pending(std::size_t row, std::size_t column) {
  return block_[column / kPanelWidth * kPanelSize + row * kPanelWidth + column % kPanelWidth];
}

void ScatterStream::add(const std::vector<double>& row) {
  if (origin_.empty()) origin_ = row;
  for (std::size_t j = 0; j < columns_; ++j) pending(pending_, j) = row[j] - origin_[j];
  if (++pending_ == kScatterRows) finish();
}

// The scatter of two sets is the sum of theirs and a term for the gap between their means (Chan,
// Golub and LeVeque). That term is the square of one more row.
void ScatterStream::center_block() {
  const auto count = static_cast<double>(pending_);
  const double share = count / static_cast<double>(rows());
  const double weight = std::sqrt(static_cast<double>(rows_) * share);
  for (std::size_t j = 0; j < columns_; ++j) {
    double* column = &pending(0, j);
    double sum = 0;
    for (std::size_t i = 0; i < pending_; ++i) sum += column[i * kPanelWidth];
    const double mean = sum / count;
    for (std::size_t i = 0; i < pending_; ++i) column[i * kPanelWidth] -= mean;
    pending(pending_, j) = weight * (mean - mean_[j]);
    mean_[j] += share * (mean - mean_[j]);
  }
}

void ScatterStream::finish() {
  if (pending_ == 0) return;
  center_block();
  tiles_.resize(tile_offset(panels_, 0));
  for (std::size_t first = 0; first < panels_; first += kPanelsInCache) {
    stop_point();
    for (std::size_t left = first; left < panels_; ++left) {
      const std::size_t end = std::min(first + kPanelsInCache, left + 1);
      for (std::size_t right = first; right < end; ++right) {
        add_panel_product(&block_[left * kPanelSize], &block_[right * kPanelSize], pending_ + 1,
                          &tiles_[tile_offset(left, right)]);
      }
    }
  }
  rows_ = rows();
  pending_ = 0;
}

Matrix ScatterStream::scatter(const std::vector<std::size_t>& columns) const {
  const int size = static_cast<int>(columns.size());
  Matrix result(size, size);
  // In bands, so that the mirrored entries are written while their lines are in the cache.
  constexpr int band = 32;
  for (int top = 0; top < size; top += band) {
    const int end = std::min(top + band, size);
    for (int j = 0; j < end; ++j) {
      for (int i = std::max(top, j); i < end; ++i) {
        const auto [low, high] = std::minmax(columns[i], columns[j]);
        result(i, j) = result(j, i) = tiles_[tile_offset(high / kPanelWidth, low / kPanelWidth) +
                                             high % kPanelWidth * kPanelWidth + low % kPanelWidth];
      }
    }
  }
  return result;
}

}  // namespace cerise
