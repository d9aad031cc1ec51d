// Fits a network and its names into a panel. Lengths are in ems of the names at their full size.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"

namespace cerise::binding {

struct Extent {
  double x = 0.0;
  double y = 0.0;
};

struct Placement {
  std::vector<Extent> vertices;  // from the panel's lower left corner
  std::vector<Extent> names;     // the middle of each, from its vertex
  double size = 1.0;             // of names and vertices, which shrink until none covers another
};

// `layout` has a row for each vertex, with y downward. A vertex has a radius of about one em.
Placement place_network(const ColoredGraph& graph, const Matrix& layout,
                        const std::vector<double>& name_widths, Extent panel);

}  // namespace cerise::binding
