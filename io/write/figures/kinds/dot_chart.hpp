// Rows of dots under headings, with a bar of probabilities beside each.
#pragma once

#include <string>
#include <vector>

#include "io/write/figures/figures.hpp"
#include "io/write/figures/scene/axis.hpp"

namespace cerise::figures {

struct DotRow {
  Pair entry;
  std::string suffix;  // after the entry's name
  std::vector<double> values;
  Color color;                                   // of the line through them
  std::vector<std::pair<double, Color>> shares;  // of the bar, which add up to 1
  std::string tip;
};

// Where room is short, its first rows are shown.
struct DotSection {
  std::string heading;
  std::string order;  // "strongest", for "the 5 strongest of 12"
  std::vector<DotRow> rows = {};
};

// Sections with one axis.
struct DotBlock {
  std::string axis;
  Range least;  // that the axis covers, so that trifles look small
  std::vector<DotSection> sections = {};
};

struct DotChart {
  std::string title;
  std::string caption;
  std::string bar_axis;
  std::vector<DotBlock> blocks = {};
  // For the values of a row in turn, where it has as many. Else they are all small dots.
  std::vector<Marker> markers = {};
  bool nested = false;  // so that equal values all show: the first within the second, or else each
                        // a little lower
  std::vector<KeyEntry> key = {};
};

// The sections share the room evenly, so none crowds out another.
Scene draw_dot_chart(const Subject& subject, const Request& request, DotChart chart);

}  // namespace cerise::figures
