// Points and boxes of a figure. On a page, lengths are in points of 1/72 inch and y runs downward.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace cerise::figures {

inline constexpr double kFullTurn = 2 * std::numbers::pi;

struct Point {
  double x = 0.0;
  double y = 0.0;

  double length() const { return std::sqrt(x * x + y * y); }
  double angle() const { return std::atan2(y, x); }
  // Turned by a right angle.
  Point normal() const { return {-y, x}; }
};

using Points = std::vector<Point>;

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double distance(Point a, Point b) { return (a - b).length(); }
inline Point polar(double radius, double angle) {
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

struct Box {
  double left = 0.0;
  double top = 0.0;
  double right = 0.0;
  double bottom = 0.0;

  static Box around(Point center, Point size) {
    return {center.x - size.x / 2, center.y - size.y / 2, center.x + size.x / 2,
            center.y + size.y / 2};
  }
  // Of one point or more.
  static Box of(const Points& points) {
    Box box = around(points.front(), {});
    for (const auto [x, y] : points) {
      box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x),
             std::max(box.bottom, y)};
    }
    return box;
  }

  double width() const { return right - left; }
  double height() const { return bottom - top; }
  Point center() const { return {(left + right) / 2, (top + bottom) / 2}; }
  Points corners() const { return {{left, top}, {right, top}, {right, bottom}, {left, bottom}}; }
  Box inset(double x, double y) const { return {left + x, top + y, right - x, bottom - y}; }
  double distance_to(Point p) const {
    return distance(p, {std::clamp(p.x, left, right), std::clamp(p.y, top, bottom)});
  }

  // One of `count` equal panels, which fill rows of so many columns.
  Box panel(int index, int count, int columns) const {
    const int rows = (count + columns - 1) / columns;
    const int row = index / columns;
    const Point size{width() / columns, height() / rows};
    const Point corner{left + index % columns * size.x, top + row * size.y};
    return {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
  }

  // With which `count` panels of this ratio of width to height are largest.
  int best_columns(int count, double ratio) const {
    const auto size = [&](int columns) {
      const Box one = panel(0, count, columns);
      return std::min(one.width() / ratio, one.height());
    };
    int best = 1;
    for (int columns = 2; columns <= count; ++columns) {
      if (size(columns) >= 0.999 * size(best)) best = columns;
    }
    return best;
  }
};

}  // namespace cerise::figures
