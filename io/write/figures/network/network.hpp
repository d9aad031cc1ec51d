// Draws networks. It knows nothing of statistics: all that nodes and links mean is in their looks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/write/figures/scene/page.hpp"

namespace cerise::figures {

struct Node {
  std::string name;
  Marker marker = {kPaper};
  bool highlighted = false;
  Tip tip = {};
};

struct Link {
  int u = 0;
  int v = 0;  // the same for a loop
  Stroke stroke = {};
  bool arrow = false;
  bool bowed = false;    // whether or not anything is in its way
  std::string tag = {};  // a number on it
  bool bead = false;     // a dot on it
  Tip tip = {};
};

// Later links cover earlier ones.
struct NetworkPanel {
  std::string title;
  std::vector<Node> nodes;
  std::vector<Link> links;
};

struct NetworkOutcome {
  bool has_all_tags = true;
  bool has_all_names = true;
};

// Side by side in the page's body, with the nodes in the same places. No name or tag covers another
// or a node. Names have `name_size` if they can, and else the largest size that fits.
NetworkOutcome draw_networks(Page& page, const Points& layout,
                             const std::vector<NetworkPanel>& panels,
                             std::optional<double> name_size);

// A size of page on which so many panels look well, if the widest name has so many ems.
Point natural_network_size(const Points& layout, int panels, double name_ems);

// The key's sample of a link with a bead.
Marker bead_marker(Color color);

}  // namespace cerise::figures
