// Where the vertices of a graph are drawn.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

// In units of a typical edge's length.
struct Position {
  double x = 0.0;
  double y = 0.0;
};

// Lays out each connected component alone and packs them in rows, `gap` apart to leave room for
// names. `strength` is positive for the edges; strong ones are short, or on a circle join
// neighbors.
std::vector<Position> graph_layout(const Matrix& strength, double gap);

}  // namespace cerise
