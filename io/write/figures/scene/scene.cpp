#include "io/write/figures/scene/scene.hpp"

#include <limits>

namespace cerise::figures {
namespace {

constexpr int kCornersOfCircle = 48;
constexpr double kPenUp = std::numeric_limits<double>::quiet_NaN();

Value shape_value(const Shape& shape, double height) {
  Points points = shape.points;
  if (shape.radius > 0) {
    points.resize(kCornersOfCircle);
    for (int i = 0; i < kCornersOfCircle; ++i) {
      points[i] = shape.points[0] + polar(shape.radius, kFullTurn * i / kCornersOfCircle);
    }
  }
  Matrix rows(static_cast<int>(points.size()), 2);
  for (int i = 0; i < rows.rows(); ++i) {
    rows(i, 0) = points[i].x;
    rows(i, 1) = height - points[i].y;
  }
  return Value(Value::Record{{"points", std::move(rows)},
                             {"fill", shape.fill.text()},
                             {"stroke", shape.stroke.color.text()},
                             {"width", shape.stroke.width},
                             {"dashed", shape.stroke.dashed}});
}

std::vector<Shape> shapes_of_grid(const Grid& grid) {
  std::vector<Shape> shapes{{.points = grid.box.corners(), .fill = grid.shades[0].color}};
  const double cell = grid.box.width() / grid.size();
  const auto strips = grid.strips();
  for (std::size_t shade = 0; shade < strips.size(); ++shade) {
    Points outlines;
    for (const auto [row, column, length] : strips[shade]) {
      const Point corner{grid.box.left + column * cell, grid.box.top + row * cell};
      if (!outlines.empty()) outlines.push_back({kPenUp, kPenUp});
      const Box strip{corner.x, corner.y, corner.x + length * cell, corner.y + cell};
      for (const Point point : strip.corners()) outlines.push_back(point);
    }
    if (!outlines.empty()) shapes.push_back({.points = outlines, .fill = grid.shades[shade].color});
  }
  return shapes;
}

}  // namespace

std::vector<std::vector<Grid::Strip>> Grid::strips() const {
  std::vector<std::vector<Strip>> found(shades.size());
  const int count = size();
  for (int row = 0; row < count; ++row) {
    const std::uint16_t* line = &cells[static_cast<std::size_t>(row) * count];
    for (int start = 0, end = 1; start < count; start = end++) {
      while (end < count && line[end] == line[start]) ++end;
      if (line[start] > 0) found[line[start]].push_back({row, start, end - start});
    }
  }
  return found;
}

Value scene_value(const Scene& scene) {
  const double height = scene.size.y;
  Value::List shapes;
  if (scene.grid) {
    for (const Shape& shape : shapes_of_grid(*scene.grid))
      shapes.push_back(shape_value(shape, height));
  }
  for (const Shape& shape : scene.shapes) shapes.push_back(shape_value(shape, height));
  Value::List texts;
  texts.reserve(scene.texts.size());
  for (const Text& text : scene.texts) {
    texts.emplace_back(Value::Record{{"text", text.words},
                                     {"x", text.baseline.x},
                                     {"y", height - text.baseline.y},
                                     {"size", text.font.size},
                                     {"width", text.width},
                                     {"anchor", text.anchor_share()},
                                     {"angle", -360 * text.font.angle / kFullTurn},
                                     {"color", text.font.color.text()},
                                     {"bold", text.font.bold}});
  }
  return Value(Value::Record{{"width", scene.size.x},
                             {"height", height},
                             {"title", scene.title},
                             {"caption", scene.caption},
                             {"shapes", Value(std::move(shapes))},
                             {"texts", Value(std::move(texts))}});
}

}  // namespace cerise::figures
