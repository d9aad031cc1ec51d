// A symmetric matrix as a square of cells, with the name of every row and column.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/write/figures/figures.hpp"
#include "io/write/figures/scene/axis.hpp"

namespace cerise::figures {

struct HeatMap {
  std::string title;
  std::string caption;
  Matrix kinship;  // how strongly two variables belong together, for the order
  std::vector<Grid::Shade> shades = {};
  // Of two variables, or of one with itself. Texts are shown if the cells have room.
  std::function<int(int, int)> shade_of = {};
  std::function<std::string(int, int)> text_of = {};
  // A key below, or else a bar of colors from the lowest value to the highest.
  std::vector<KeyEntry> key = {};
  std::vector<Color> bar = {};
  Range range = {};
  double smallest_text = 6.0;
};

Scene draw_heat_map(const Subject& subject, const Request& request, HeatMap map);

}  // namespace cerise::figures
