// A layout fitted into a panel, and the ways of the links through it.
#pragma once

#include "io/write/figures/network/network.hpp"

namespace cerise::figures {

// Told from the points alone, so a layout that users hand back is drawn as it was.
enum class Form { free, circle, line };
Form form_of(const Points& layout);

struct Frame {
  Form form = Form::free;
  Points points;
  Box box;             // that the points and the arcs of a line may fill
  Point center;        // of the circle, or else of the points
  double closest = 0;  // the least distance between two points
  double radius = 0;   // of a node
};

// A circle stays round, and other layouts are stretched a little. A line runs along the bottom.
Frame fitted_frame(const Points& layout, const Box& box);

inline constexpr double kArcHeight = 0.8;   // over a line: of its span, where there is room
inline constexpr double kLoopReach = 11.0;  // beyond its node

// From center to center, around any node in the way. A loop points along `aside`.
Points route_of(const Frame& frame, const Link& link, Point aside);

// A node with a loop is its own neighbor.
std::vector<std::vector<int>> neighbors_of(std::size_t nodes, const std::vector<Link>& links);

// For each node, the direction in which a loop has most room.
Points loop_directions(const Frame& frame, const std::vector<std::vector<int>>& neighbors);

// The point at this share of its length.
Point point_along(const Points& path, double share);

// Cuts off the end of the path that lies within the circle.
void stop_short(Points& path, Point center, double radius);

}  // namespace cerise::figures
