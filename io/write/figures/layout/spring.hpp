// A layout by forces, for a graph that has no other order.
#pragma once

#include "cerise/matrix.hpp"
#include "io/write/figures/scene/geometry.hpp"

namespace cerise::figures {

// Lays out each connected component alone and packs them in rows, in units of about an edge's
// length. `strength` is positive for the edges; strong ones are short, or on a circle join
// neighbors.
Points spring_layout(const Matrix& strength);

}  // namespace cerise::figures
