// Axes with round ticks whose labels keep apart.
#pragma once

#include <string>

#include "io/write/figures/scene/page.hpp"

namespace cerise::figures {

struct Range {
  double low = 0.0;
  double high = 0.0;
  bool whole = false;  // its ticks are whole numbers

  void include(double value);
  // A little wider at both ends, and never a single value.
  Range padded(double share = 0.05) const;
  double share_of(double value) const { return (value - low) / (high - low); }
  double across(const Box& box, double value) const {
    return box.left + share_of(value) * box.width();
  }
  double up(const Box& box, double value) const {
    return box.bottom - share_of(value) * box.height();
  }
};

// In ems, below the box: for the labels, and for a title as well.
inline constexpr double kAxisDepth = 1.7;
inline constexpr double kTitledAxisDepth = 3.1;

// With pale lines across the box. No label reaches more than an em past its sides.
void draw_x_axis(Page& page, const Box& box, const Range& range, const std::string& title = "");

// The room that the labels of draw_y_axis() take beside a box of this height.
double y_axis_width(const Page& page, const Range& range, double height);
void draw_y_axis(Page& page, const Box& box, const Range& range);

}  // namespace cerise::figures
