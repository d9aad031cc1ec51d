// Where the nodes, links and names of a network go in a panel.
#pragma once

#include "io/write/figures/network/frame.hpp"
#include "io/write/figures/network/occupancy.hpp"

namespace cerise::figures {

struct PlacedName {
  Point at = {};                  // of the anchor, in the middle of the lines
  Font font = {};                 // of size 0 if it found no room
  std::optional<Box> patch = {};  // to clear beneath it, where links pass
  Points leader = {};             // from its node, where that is far
};

struct Placement {
  Frame frame;
  std::vector<PlacedName> names = {};
  // Of the nodes and the links of one panel after another. Panels may differ in their names.
  std::vector<Lines> lines = {};
  std::vector<Points> routes = {};
  std::optional<Occupancy> taken = {};
  bool names_are_inside = false;
  bool has_all_names = true;
};

// Names go into their nodes if they are short, along the rays of a crowded circle, or below a line.
// Else each takes the free place beside its node that hides the fewest links.
Placement place_network(const Page& page, const Box& panel, const Points& layout,
                        const std::vector<NetworkPanel>& panels, double name_size);

}  // namespace cerise::figures
