// What covers a panel, on a fine grid, so that labels can go where there is room.
#pragma once

#include <cstdint>
#include <vector>

#include "io/write/figures/scene/geometry.hpp"

namespace cerise::figures {

class Occupancy {
 public:
  Occupancy(const Box& panel, double cell);

  // No label may cover these.
  void block(const Box& box);
  void block_disc(Point center, double radius);
  // A label had better not cover this line.
  void ink(const Points& path, double width);

  // Within the panel, and off all that is blocked.
  bool is_free(const Box& box) const;
  // The area of the lines in the box.
  double ink_in(const Box& box) const;

 private:
  struct Cells {
    int left, top, right, bottom;  // the last ones included
  };
  Cells cells_of(const Box& box) const;

  Box panel_;
  double cell_;
  int columns_;
  int rows_;
  std::vector<std::uint8_t> blocked_;
  std::vector<float> ink_;
};

}  // namespace cerise::figures
