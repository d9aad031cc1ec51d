#include "core/numeric/pending_inverse.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/spare_threads.hpp"

namespace cerise {
namespace {

// Rows that wait make each column longer, and folding them in passes over the whole matrix. So more
// of them wait once the matrix outgrows the fast caches.
int most_pending_rows(int size) {
  return size <= 64 ? 4 : size <= 300 ? 8 : size <= 500 ? 16 : size <= 1000 ? 32 : 64;
}

// A new factor costs the cube of its core, and a part in proportion to the size. This balances that
// against the rows that wait for it.
int most_pending_rows(int size, int core) {
  return 2 * static_cast<int>(std::sqrt(800 + 0.025 * core * core * core / size));
}

}  // namespace

void PlacedVariables::assign(std::span<const int> variables) {
  variables_.assign(variables.begin(), variables.end());
  assigned_ = size();
  consecutive_ = size() > 0 && variables.back() - variables[0] == size() - 1 ? size() : 0;
}

int PlacedVariables::search(int v) const {
  const auto end = variables_.begin() + assigned_;
  const auto found = std::lower_bound(variables_.begin(), end, v);
  return found != end && *found == v ? static_cast<int>(found - variables_.begin()) : -1;
}

void PlacedVariables::gather(const double* row, double* out, int begin, int end) const {
  const int scattered = std::clamp(consecutive_, begin, end);
  const int zeros = std::clamp(size(), begin, end);
  if (scattered > begin)
    std::copy(row + variables_[begin], row + variables_[0] + scattered, out + begin);
  for (int place = scattered; place < zeros; ++place) out[place] = row[variables_[place]];
  std::fill(out + zeros, out + end, 0.0);
}

PendingInverse::PendingInverse(int size)
    : size_(size), width_(padded(size)), diagonal_(width_), rows_(0, size), weighted_(0, size) {}

void PendingInverse::let_wait(int rows) {
  pending_ = 0;
  most_pending_ = rows;
  rows_.ensure_rows(rows);
  weights_.resize(rows);
}

void PendingInverse::attach(PaddedMatrix& inverse) {
  stored_ = &inverse;
  factor_ = nullptr;
  let_wait(most_pending_rows(size_));
  for (int v = 0; v < size_; ++v) diagonal_[v] = inverse[v][v];
}

void PendingInverse::fold() {
  weighted_.ensure_rows(pending_);
  for (int t = 0; t < pending_; ++t) lanes().scale(weighted_[t], rows_[t], weights_[t], width_);
  subtract_symmetric({(*stored_)[0], stored_->stride(), size_, width_, weighted_[0], 1,
                      weighted_.stride(), rows_[0], rows_.stride(), pending_});
}

void PendingInverse::detach() {
  if (factor_ != nullptr) factor_->write_all(*stored_);
  if (pending_ > 0) fold();
  attach(*stored_);
}

void PendingInverse::follow(const SparseInverse& factor) {
  factor_ = &factor;
  is_written_.assign(size_, 0);
  let_wait(most_pending_rows(size_, factor.core_size()));
}

const double* PendingInverse::stored_row(int v) {
  if (factor_ != nullptr && std::exchange(is_written_[v], 1) == 0) factor_->write_row(v, *stored_);
  return (*stored_)[v];
}

bool PendingInverse::take_out(int j, const PlacedVariables& places) {
  if (is_full()) detach();
  out_ = j;
  places_ = &places;
  double* row = rows_[pending_];
  std::copy_n(stored_row(j), width_, row);
  factors_.resize(pending_);
  for (int t = 0; t < pending_; ++t) factors_[t] = weights_[t] * rows_[t][j];
  subtract_rows(row, width_, factors_.data(), rows_[0], rows_.stride(), pending_);
  if (!(row[j] > 0.0)) return false;
  weights_[pending_] = 1.0 / row[j];
  if (places.is_all_of(size_)) return true;
  const std::size_t width = padded(places.size());
  selected_.resize(std::max(selected_.size(), width * most_pending_));
  for (int t = 0; t <= pending_; ++t) places.gather(rows_[t], selected_.data() + t * width);
  return true;
}

std::ptrdiff_t PendingInverse::placed_stride() const {
  return places_->is_all_of(size_) ? rows_.stride() : padded(places_->size());
}

const double* PendingInverse::placed_row(int t) const {
  return (places_->is_all_of(size_) ? rows_[0] : selected_.data()) + t * placed_stride();
}

void PendingInverse::write_diagonal(double* out) const {
  places_->gather(diagonal_.data(), out);
  lanes().subtract_squares(out, placed_row(pending_), weights_[pending_], padded(places_->size()));
}

void PendingInverse::write_rows(std::span<const int> variables, double* out, std::ptrdiff_t stride,
                                int begin, int end) {
  const int rows = static_cast<int>(variables.size());
  const int count = pending_ + 1;
  factors_.resize(variables.size() * count);
  for (int i = 0; i < rows; ++i) {
    places_->gather(stored_row(variables[i]), out + i * stride, begin, end);
    for (int t = 0; t < count; ++t) factors_[i * count + t] = weights_[t] * rows_[t][variables[i]];
  }
  subtract_shared({out + begin, stride, rows, end - begin, factors_.data(), count, 1,
                   placed_row(0) + begin, placed_stride(), count});
}

const double* PendingInverse::times(const ColumnEntries& column) {
  double* image = rows_[pending_ + 1];
  std::fill_n(image, width_, 0.0);
  factors_.assign(pending_ + 1, 0.0);
  for (const auto& [v, value] : column) {
    const double negative = -value;
    subtract_rows(image, width_, &negative, stored_row(v), 0, 1);
    for (int t = 0; t <= pending_; ++t) factors_[t] += rows_[t][v] * value;
  }
  for (int t = 0; t <= pending_; ++t) factors_[t] *= weights_[t];
  subtract_rows(image, width_, factors_.data(), rows_[0], rows_.stride(), pending_ + 1);
  return image;
}

PendingInverse::Diagonal PendingInverse::put_in(const ColumnEntries& column, double complement) {
  const double* image = times(column);
  Diagonal diagonal{complement, complement / weights_[pending_]};
  for (const auto& [v, value] : column) diagonal.value += value * image[v];
  rows_[pending_ + 1][out_] = -1.0;
  weights_[pending_ + 1] = -1.0 / complement;
  for (const int t : {pending_, pending_ + 1})
    lanes().subtract_squares(diagonal_.data(), rows_[t], weights_[t], width_);
  pending_ += 2;
  return diagonal;
}

}  // namespace cerise
