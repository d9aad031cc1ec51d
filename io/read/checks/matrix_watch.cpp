#include "io/read/checks/matrix_watch.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {
namespace {

// A printed matrix may have this many more rows or columns: numbers, means, deviations, alphas.
constexpr std::size_t kMostMargins = 4;
// The triangles of a printed matrix may differ by this share.
constexpr float kMirrorTolerance = 1e-3F;

bool is_empty_entry(float value) { return std::isnan(value) || value == 0; }

}  // namespace

MatrixWatch::MatrixWatch(const Table& table)
    : table_(table), fields_(table.fields_with(FieldRole::value)) {
  for (std::size_t offset = 0; offset <= kMostMargins && offset + 2 <= fields_.size(); ++offset) {
    squares_.push_back({offset});
  }
}

void MatrixWatch::add() {
  ++row_count_;
  if (!watching_) return;
  std::vector<float>& row = rows_.emplace_back();
  row.reserve(fields_.size());
  constexpr double largest = 1e38;
  for (const std::size_t field : fields_) {
    row.push_back(static_cast<float>(std::clamp(table_.number_if_any(field), -largest, largest)));
  }
  watching_ = false;
  for (Square& square : squares_) {
    if (square.alive() && square.offset + rows_.size() <= fields_.size()) extend(square);
    watching_ = watching_ || square.size == rows_.size();
  }
}

void MatrixWatch::extend(Square& square) const {
  const std::size_t i = rows_.size() - 1;
  for (std::size_t j = 0; j < i && square.alive(); ++j) {
    const float lower = rows_[i][square.offset + j];
    const float upper = rows_[j][square.offset + i];
    const float allowed = kMirrorTolerance * std::max(std::abs(lower), std::abs(upper)) + 1e-12F;
    square.mirrored = square.mirrored && (std::abs(lower - upper) <= allowed ||
                                          (std::isnan(lower) && std::isnan(upper)));
    square.upper_empty = square.upper_empty && is_empty_entry(upper);
    square.lower_empty = square.lower_empty && is_empty_entry(lower);
  }
  if (square.alive()) square.size = i + 1;
}

// A few small ratings are symmetric by chance, so a margin needs a further sign.
bool MatrixWatch::is_convincing(const Square& square) const {
  const std::size_t size = square.size;
  if (size < 2 || size + kMostMargins < std::max(row_count_, fields_.size())) return false;
  bool equal_diagonal = true;
  bool fractions = false;
  const float corner = rows_[0][square.offset];
  for (std::size_t i = 0; i < size; ++i) {
    const float* row = &rows_[i][square.offset];
    equal_diagonal = equal_diagonal && (row[i] == corner || std::isnan(row[i]));
    fractions =
        fractions || std::any_of(row, row + size, [](float x) { return x > std::floor(x); });
  }
  const bool exact = size == row_count_ && size == fields_.size();
  if (size == 2) return square.mirrored && (exact || (equal_diagonal && corner == 1 && fractions));
  return (exact && square.mirrored) || fractions || size > kMostMargins;
}

std::string MatrixWatch::finding() const {
  const auto found = std::find_if(squares_.begin(), squares_.end(),
                                  [&](const Square& square) { return is_convincing(square); });
  if (found == squares_.end()) return "";
  return table_.name() +
         (found->mirrored ? " is square and symmetric, like a" : " is a triangle, like half a") +
         " covariance or correlation matrix; if it is one, give it as --covariance with " +
         "--observations";
}

}  // namespace cerise
