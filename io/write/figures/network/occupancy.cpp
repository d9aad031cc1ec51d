#include "io/write/figures/network/occupancy.hpp"

namespace cerise::figures {
namespace {

constexpr double kMostCellsAcross = 1500;

}  // namespace

Occupancy::Occupancy(const Box& panel, double cell)
    : panel_(panel),
      cell_(std::max(cell, std::max(panel.width(), panel.height()) / kMostCellsAcross)),
      columns_(std::max(0, static_cast<int>(panel.width() / cell_)) + 1),
      rows_(std::max(0, static_cast<int>(panel.height() / cell_)) + 1),
      blocked_(static_cast<std::size_t>(columns_) * rows_),
      ink_(blocked_.size()) {}

Occupancy::Cells Occupancy::cells_of(const Box& box) const {
  const auto column = [&](double x) {
    return static_cast<int>(std::clamp((x - panel_.left) / cell_, 0.0, columns_ - 1.0));
  };
  const auto row = [&](double y) {
    return static_cast<int>(std::clamp((y - panel_.top) / cell_, 0.0, rows_ - 1.0));
  };
  return {column(box.left), row(box.top), column(box.right), row(box.bottom)};
}

void Occupancy::block(const Box& box) {
  const auto [left, top, right, bottom] = cells_of(box);
  for (int y = top; y <= bottom; ++y)
    std::fill_n(&blocked_[y * columns_ + left], right - left + 1, 1);
}

void Occupancy::block_disc(Point center, double radius) {
  constexpr int slices = 5;
  for (int i = 0; i < slices; ++i) {
    block(Box::around(center, polar(2 * radius, kFullTurn / 4 * (i + 0.5) / slices)));
  }
}

void Occupancy::ink(const Points& path, double width) {
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point from = (1 / cell_) * (path[i - 1] - Point{panel_.left, panel_.top});
    const Point way = (1 / cell_) * (path[i] - path[i - 1]);
    const int steps = static_cast<int>(way.length()) + 1;
    const auto area = static_cast<float>(width * cell_ * way.length() / steps);
    for (int step = 0; step < steps; ++step) {
      const auto x = static_cast<int>(from.x + way.x * step / steps);
      const auto y = static_cast<int>(from.y + way.y * step / steps);
      if (x >= 0 && y >= 0 && x < columns_ && y < rows_) ink_[y * columns_ + x] += area;
    }
  }
}

bool Occupancy::is_free(const Box& box) const {
  if (box.left < panel_.left || box.right > panel_.right) return false;
  if (box.top < panel_.top || box.bottom > panel_.bottom) return false;
  const auto [left, top, right, bottom] = cells_of(box);
  for (int y = top; y <= bottom; ++y) {
    const std::uint8_t* row = &blocked_[static_cast<std::size_t>(y) * columns_];
    for (int x = left; x <= right; ++x) {
      if (row[x] != 0) return false;
    }
  }
  return true;
}

double Occupancy::ink_in(const Box& box) const {
  const auto [left, top, right, bottom] = cells_of(box);
  double sum = 0.0;
  for (int y = top; y <= bottom; ++y) {
    const float* row = &ink_[static_cast<std::size_t>(y) * columns_];
    for (int x = left; x <= right; ++x) sum += row[x];
  }
  return sum;
}

}  // namespace cerise::figures
