// A finished figure as plain shapes and texts, which the report, R and Python only paint.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cerise/value.hpp"
#include "io/write/figures/scene/colors.hpp"
#include "io/write/figures/scene/geometry.hpp"

namespace cerise::figures {

struct Stroke {
  Color color = {};
  double width = 0.5;
  bool dashed = false;
};

// For a reader who points at something.
struct Tip {
  std::string text = {};
  std::string tie = {};  // all with the same one stand out together
};

// With a fill it is closed.
struct Shape {
  Points points;
  Stroke stroke = {};
  Color fill = {};
  double radius = 0.0;  // above 0, a circle around the one point
  Tip tip = {};
};

enum class Anchor { start, middle, end };

struct Font {
  double size = 0.0;  // 0 is that of the page
  Anchor anchor = Anchor::start;
  Color color = kInk;
  bool bold = false;
  double angle = 0.0;  // clockwise, in radians
};

// One line. A painter whose letters would take more than `width` sets them smaller, so that texts
// keep apart in any typeface.
struct Text {
  Point baseline;  // at the anchor
  std::string words;
  Font font;
  double width = 0.0;
  Tip tip = {};

  double anchor_share() const { return static_cast<int>(font.anchor) / 2.0; }
};

// A square of cells. Its first shade is the background.
struct Grid {
  struct Shade {
    Color color;
    std::string meaning;
  };
  struct Strip {
    int row, column, length;
  };

  Box box;
  std::vector<std::string> names;  // of the rows, and of the columns
  std::vector<Shade> shades;
  std::vector<std::uint16_t> cells;  // row by row

  int size() const { return static_cast<int>(names.size()); }
  // For each shade, its stretches of neighboring cells in a row; none for the first.
  std::vector<std::vector<Strip>> strips() const;
};

// It is painted in the order of its members. The title and the caption stand outside.
struct Scene {
  Point size;
  std::optional<Grid> grid = {};
  std::vector<Shape> shapes = {};
  std::vector<Text> texts = {};
  std::string title = {};
  std::string caption = {};
};

// An <svg> element that stands alone as a file.
std::string scene_svg(const Scene& scene);

// For the packages: `width`, `height`, `title`, `caption`, `shapes` and a table of `texts`, with y
// upward. Circles and cells are polygons there, and a row of NaN parts two outlines of one shape.
Value scene_value(const Scene& scene);

}  // namespace cerise::figures
